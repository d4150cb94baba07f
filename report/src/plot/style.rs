//! How each role looks. Roles differ in dashes and marker as well as in colour.

use corrigenda_audit::plot::Role;
use plotters::style::RGBColor;

pub(super) const INK: RGBColor = RGBColor(0x33, 0x36, 0x3b);

/// The corners of a marker about its centre, in the units of the drawing.
type Outline = &'static [(i32, i32)];

#[rustfmt::skip]
const DISC: Outline = &[
    (12, 0), (10, 6), (6, 10), (0, 12), (-6, 10), (-10, 6),
    (-12, 0), (-10, -6), (-6, -10), (0, -12), (6, -10), (10, -6),
];
const SQUARE: Outline = &[(10, 10), (-10, 10), (-10, -10), (10, -10)];
const TRIANGLE: Outline = &[(0, -14), (13, 10), (-13, 10)];
const WEDGE: Outline = &[(0, 14), (13, -10), (-13, -10)];
const DIAMOND: Outline = &[(0, -18), (15, 0), (0, 18), (-15, 0)];
#[rustfmt::skip]
const STAR: Outline = &[
    (0, -26), (7, -9), (25, -8), (11, 4), (15, 21),
    (0, 12), (-15, 21), (-11, 4), (-25, -8), (-7, -9),
];

/// No two pens share a colour: the dashes are attached to the finished SVG by colour.
#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub(super) colour: RGBColor,
    pub(super) width: u32,
    /// An SVG `stroke-dasharray`.
    pub(super) dashes: &'static str,
    pub(super) marker: Outline,
}

const fn pen(rgb: u32, width: u32, dashes: &'static str, marker: Outline) -> Pen {
    let [_, red, green, blue] = rgb.to_be_bytes();
    Pen { colour: RGBColor(red, green, blue), width, dashes, marker }
}

const SERIES: [Pen; 6] = [
    pen(0x1f5fa8, 4, "none", DISC),
    pen(0xc77700, 4, "16 7", SQUARE),
    pen(0x7b4ba3, 5, "4 7", TRIANGLE),
    pen(0x0e8a8a, 4, "22 7 4 7", WEDGE),
    pen(0x7a5230, 4, "34 9", DIAMOND),
    pen(0xc2558f, 4, "9 9", STAR),
];

impl Pen {
    pub(super) fn of(role: Role) -> Self {
        match role {
            Role::Series(index) => SERIES[index % SERIES.len()],
            // Wide enough to show beneath a computed line at the same place.
            Role::Printed => pen(0x5b6470, 9, "6 10", DIAMOND),
            Role::Refuted => pen(0xc4281c, 9, "18 12", DIAMOND),
            Role::Computed => pen(0x187a3c, 4, "none", DISC),
            Role::Witness => pen(0x111111, 5, "5 9", STAR),
            _ => pen(0x8a8f98, 3, "8 8", SQUARE),
        }
    }
}
