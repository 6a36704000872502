//! Reads the text files that users write, and writes files atomically.
