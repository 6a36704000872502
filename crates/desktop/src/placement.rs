//! Fitting the window on its monitor.

use winit::dpi::{LogicalSize, PhysicalPosition, PhysicalSize};
use winit::monitor::MonitorHandle;

use cordic35_app::Placement;

/// The longest side of a window that every GPU in use can draw, in pixels.
pub(crate) const LARGEST_SIDE: u32 = 8192;
/// Left free for a title bar and a task bar, in points.
const BARS: f64 = 64.0;
/// Left free for the frame at a window's two sides, in points.
const BORDERS: f64 = 16.0;

/// A monitor's place on the desktop, in pixels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Monitor {
    corner: PhysicalPosition<i32>,
    size: PhysicalSize<u32>,
    scale: f64,
}

impl Monitor {
    pub(crate) fn of(handle: &MonitorHandle) -> Option<Self> {
        let monitor = Self {
            corner: handle.position(),
            size: handle.size(),
            scale: handle.scale_factor(),
        };
        (monitor.size.width > 0).then_some(monitor)
    }

    pub(crate) fn holds(&self, (x, y): (i32, i32)) -> bool {
        let within = |at: i32, start: i32, length: u32| {
            (0..i64::from(length)).contains(&(i64::from(at) - i64::from(start)))
        };
        within(x, self.corner.x, self.size.width) && within(y, self.corner.y, self.size.height)
    }

    /// The size and position to ask for: as near to `placement` as keeps the window on this monitor.
    pub(crate) fn fit(
        &self,
        placement: Placement,
    ) -> (LogicalSize<u32>, Option<PhysicalPosition<i32>>) {
        let room = self.size.cast::<f64>();
        let most = |pixels: f64| (pixels.min(LARGEST_SIDE.into()) / self.scale) as u32;
        let bars = BARS * self.scale;
        let size = LogicalSize::new(
            placement.size.0.min(most(room.width)),
            placement
                .size
                .1
                .min(most(room.height - bars).max(Placement::SMALLEST.1)),
        );
        let pixels = size.to_physical::<f64>(self.scale);
        let position = placement.home.map(|(x, y)| {
            let nearest =
                |at: i32, start: i32, spare: f64| at.clamp(start, start + spare.max(0.0) as i32);
            PhysicalPosition::new(
                nearest(
                    x,
                    self.corner.x,
                    room.width - BORDERS * self.scale - pixels.width,
                ),
                nearest(y, self.corner.y, room.height - bars - pixels.height),
            )
        });
        (size, position)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(35), ..ProptestConfig::default() })]

        #[test]
        fn any_window_from_any_home_lies_whole_on_the_monitor(
            home: (i32, i32),
            size in (120..8192u32, 200..8192u32),
            corner in (-4000..4000, -4000..4000),
            room in (800..16_000u32, 600..9000u32),
            scale in prop::sample::select(vec![1.0, 1.25, 2.0]),
        ) {
            let monitor = Monitor { corner: corner.into(), size: room.into(), scale };
            let (size, position) = monitor.fit(Placement { home: Some(home), size });
            let (size, position) = (size.to_physical::<i32>(scale), position.unwrap());
            prop_assert!(monitor.holds(position.into()));
            prop_assert!(monitor.holds((position.x + size.width - 1, position.y + size.height - 1)));
            prop_assert!(size.width.max(size.height) <= LARGEST_SIDE as i32);
        }
    }
}
