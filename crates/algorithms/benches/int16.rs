//! The 16-bit routine beside the host's floating point, over the same angles.

use std::f64::consts::TAU;
use std::hint::black_box;

use cordic35_algorithms::int16;
use criterion::{Bencher, Criterion};

const RADIUS: i16 = 100;

/// Times `work` on the angles that the turning hexagon passes through.
fn turning<T>(bencher: &mut Bencher, work: impl Fn(u16) -> T) {
    let mut angle = 0_u16;
    bencher.iter(|| {
        angle = angle.wrapping_add(int16::HEXAGON_STEP);
        work(black_box(angle))
    });
}

fn radians(angle: u16) -> f64 {
    f64::from(angle) * (TAU / 65536.0)
}

/// The same method as [`int16::hexagon`]: one vertex from the angle, the others by turning it.
fn float_hexagon(radius: f64, angle: u16) -> [(f64, f64); 6] {
    let (sin, cos) = radians(angle).sin_cos();
    let mut vertices = [(radius * cos, radius * sin); 6];
    let (sin, cos) = radians(int16::SIXTH_TURN).sin_cos();
    for index in 1..vertices.len() {
        let (x, y) = vertices[index - 1];
        vertices[index] = (x * cos - y * sin, x * sin + y * cos);
    }
    vertices
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    criterion
        .bench_function("sine/int16", |b| {
            turning(b, |angle| int16::unit_vector(angle).y);
        })
        .bench_function("sine/f64", |b| turning(b, |angle| radians(angle).sin()))
        .bench_function("hexagon/int16", |b| {
            turning(b, |angle| int16::hexagon(black_box(RADIUS), angle));
        })
        .bench_function("hexagon/f64", |b| {
            turning(b, |angle| float_hexagon(black_box(RADIUS.into()), angle));
        })
        .final_summary();
}
