//! A step's figure: its picture, with its working beneath.

mod amounts;
mod bars;
mod curve;
mod fan;
mod hops;
mod kit;
mod rounding;
mod slope;
mod square;
mod stage;
mod turns;
mod verdict;

use cordic35_story::Step;
use cordic35_story::picture::Picture;

use crate::canvas::{Canvas, FIGURE};
use crate::player::Progress;
use crate::working;

/// The least height that a picture is left by its working.
const SMALLEST_PICTURE: f32 = 180.0;

pub(crate) fn draw(whole: &Canvas, step: &Step, progress: Progress) {
    let height = match &step.picture {
        Picture::Paper => 0.0,
        Picture::Rounding(_) | Picture::Lengths(_) | Picture::Rectangle(_) => 260.0,
        Picture::Verdict(_) => verdict::DISPLAY_HEIGHT,
        Picture::Fan(_) | Picture::Turns(_) | Picture::CheapTurn(_) | Picture::Hops(_) => {
            stage::HEIGHT
        }
        _ => (FIGURE.y - working::height(step)).clamp(SMALLEST_PICTURE, 330.0),
    };
    let (canvas, mut rest) = (&whole.band(0.0, height), FIGURE.y - height);
    match &step.picture {
        Picture::Paper => {}
        Picture::Curve(curve) => curve::draw(canvas, curve, progress),
        Picture::Lengths(lengths) => amounts::lengths(canvas, lengths, progress),
        Picture::Rectangle(sides) => amounts::rectangle(canvas, sides, progress),
        Picture::Slope(slope) => slope::draw(canvas, slope, progress),
        Picture::CheapTurn(size) => kit::one_turn(canvas, size, progress),
        Picture::CheapAngles(sizes) => kit::angles(canvas, sizes, progress),
        Picture::CheapFactors => kit::factors(canvas, progress),
        Picture::Fan(fan) => fan::draw(canvas, fan, progress),
        Picture::Bars(bars) => bars::draw(canvas, bars, progress),
        Picture::Turns(turns) => turns::draw(canvas, turns, progress),
        Picture::Hops(hops) => hops::draw(canvas, hops, step.beats.len(), progress),
        Picture::Square(square) => square::draw(canvas, square, progress),
        Picture::Rounding(rounding) => rounding::draw(canvas, rounding, progress),
        Picture::Verdict(verdict) => {
            rest -= verdict::TIMES_HEIGHT;
            verdict::display(canvas, verdict);
            verdict::times(
                &whole.band(height + rest, verdict::TIMES_HEIGHT),
                verdict,
                progress,
            );
        }
    }
    working::draw(&whole.band(height, rest), step, progress);
}
