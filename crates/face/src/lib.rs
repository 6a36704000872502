//! Draws a calculator's case, keys and LEDs into pixels.
