//! Rasters and dense layers as PNG: as SVG elements they would take megabytes.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use corrigenda_audit::plot::{Fill, Raster};
use plotters::style::RGBColor;
use png::{BitDepth, ColorType, Encoder, EncodingError, Filter};

use super::geometry::Point;

/// Cells are repeated up to about this many pixels, so that a hatch can be drawn inside them.
const HATCHED_SIZE: [usize; 2] = [576, 384];

/// More cells than this are thinned out; no screen would show them.
const LARGEST_SIZE: [usize; 2] = [1200, 1000];

/// Blank, muted, light, medium and dark, then the two stripes of the alert hatch.
const FILLS: [[u8; 4]; 7] = [
    [0xff, 0xff, 0xff, 0],
    [0xe2, 0xe2, 0xe2, 255],
    [0xc8, 0xdf, 0xf6, 255],
    [0x74, 0xa3, 0xd6, 255],
    [0x2b, 0x55, 0x8c, 255],
    [0xd0, 0x3b, 0x2a, 255],
    [0xf7, 0xc6, 0xbd, 255],
];
const ALERT: u8 = 5;

/// Levels of darkness. More would be invisible, and noise costs bytes by the level.
const SHADES: u8 = 8;

/// An image of at most 16 colours, by rows from the top, two pixels to a byte.
pub(super) struct Bitmap {
    size: [usize; 2],
    pixels: Vec<u8>,
    palette: Vec<[u8; 4]>,
}

impl Bitmap {
    fn blank(size: [usize; 2], palette: Vec<[u8; 4]>) -> Self {
        Self { size, pixels: vec![0; size[0].div_ceil(2) * size[1]], palette }
    }

    /// An empty image on which to draw in one colour.
    pub(super) fn canvas(size: [usize; 2], RGBColor(red, green, blue): RGBColor) -> Self {
        Self::blank(size, vec![FILLS[0], [red, green, blue, 255]])
    }

    /// A patch of one fill, for a legend.
    pub(super) fn swatch(fill: Fill) -> Self {
        let mut bitmap = Self::blank([28, 14], FILLS.into());
        bitmap.paint(|x, y| hatched(fill_index(fill), x, y));
        bitmap
    }

    /// `None` if the raster has no whole row.
    pub(super) fn of(raster: &Raster, RGBColor(red, green, blue): RGBColor) -> Option<Self> {
        let rows = raster.cells.len().checked_div(raster.columns).filter(|rows| *rows > 0)?;
        let cells = [raster.columns, rows];
        let (palette, colours): (_, Vec<u8>) = if raster.classes.is_empty() {
            let top = u16::from(SHADES - 1);
            let shade = |level: u16| [red, green, blue, (level * 255 / top) as u8];
            let level = |darkness: u16| (darkness * top).div_ceil(255) as u8;
            ((0..=top).map(shade).collect(), (0..256).map(level).collect())
        } else {
            let colour = |class| raster.classes.get(class).map_or(0, |(_, fill)| fill_index(*fill));
            (FILLS.into(), (0..256).map(colour).collect())
        };
        let has_hatch = raster.classes.iter().any(|(_, fill)| *fill == Fill::Alert);
        let size = [0, 1].map(|axis| {
            let repeats = if has_hatch { (HATCHED_SIZE[axis] / cells[axis]).max(1) } else { 1 };
            (cells[axis] * repeats).min(LARGEST_SIZE[axis])
        });
        let mut bitmap = Self::blank(size, palette);
        let (values, colours) = (raster.cells.as_slice(), colours.as_slice());
        bitmap.paint(|x, y| {
            let (column, row) = (x * cells[0] / size[0], (size[1] - 1 - y) * rows / size[1]);
            let colour = colours[values[row * cells[0] + column] as usize];
            if has_hatch && colour == ALERT { hatched(colour, (x + y) / 2, 0) } else { colour }
        });
        Some(bitmap)
    }

    fn paint(&mut self, colour: impl Fn(usize, usize) -> u8) {
        let width = self.size[0];
        for (y, row) in self.pixels.chunks_mut(width.div_ceil(2)).enumerate() {
            for x in 0..width {
                row[x / 2] |= colour(x, y) << (4 - x % 2 * 4);
            }
        }
    }

    /// Inks a square of `side` pixels about `point`.
    pub(super) fn dot(&mut self, point: Point, side: usize) {
        let [width, height] = self.size;
        let corner = |fraction: f64, length: usize| {
            ((fraction * length as f64) as usize).saturating_sub(side / 2).min(length - side)
        };
        let (left, top) = (corner(point[0], width), corner(1.0 - point[1], height));
        for y in top..top + side {
            for x in left..left + side {
                self.pixels[y * width.div_ceil(2) + x / 2] |= 1 << (4 - x % 2 * 4);
            }
        }
    }

    /// Inks a thin line.
    pub(super) fn segment(&mut self, from: Point, to: Point) {
        let length =
            |axis: usize| ((to[axis] - from[axis]).abs() * self.size[axis] as f64) as usize;
        let steps = length(0).max(length(1)) + 1;
        for step in 0..=steps {
            let t = step as f64 / steps as f64;
            self.dot([from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])], 2);
        }
    }

    /// The image as a `data:` address.
    pub(super) fn address(&self) -> Result<String, EncodingError> {
        let mut png = Vec::new();
        let mut encoder = Encoder::new(&mut png, self.size[0] as u32, self.size[1] as u32);
        encoder.set_color(ColorType::Indexed);
        encoder.set_depth(BitDepth::Four);
        encoder.set_filter(Filter::NoFilter);
        encoder.set_palette(
            self.palette.iter().flat_map(|rgba| &rgba[..3]).copied().collect::<Vec<_>>(),
        );
        encoder.set_trns(self.palette.iter().map(|rgba| rgba[3]).collect::<Vec<_>>());
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.pixels)?;
        writer.finish()?;
        Ok(format!("data:image/png;base64,{}", STANDARD.encode(png)))
    }
}

fn fill_index(fill: Fill) -> u8 {
    match fill {
        Fill::Muted => 1,
        Fill::Light => 2,
        Fill::Medium => 3,
        Fill::Dark => 4,
        Fill::Alert => ALERT,
        _ => 0,
    }
}

fn hatched(colour: u8, x: usize, y: usize) -> u8 {
    if colour == ALERT && (x + y) % 6 >= 2 { ALERT + 1 } else { colour }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BLACK: RGBColor = RGBColor(0, 0, 0);

    #[test]
    fn the_first_row_of_a_raster_is_at_the_bottom() {
        let classes = vec![(String::new(), Fill::Light), (String::new(), Fill::Dark)];
        let bitmap = Bitmap::of(&Raster::new(3, vec![1, 0, 0, 0, 0, 9], classes), BLACK).unwrap();
        assert_eq!(bitmap.pixels, [0x22, 0x00, 0x42, 0x20]);
    }

    #[test]
    fn the_faintest_cell_is_still_visible() {
        let bitmap = Bitmap::of(&Raster::new(4, vec![0, 1, 128, 255], Vec::new()), BLACK).unwrap();
        assert_eq!(bitmap.pixels, [0x01, 0x47]);
    }

    #[test]
    fn a_raster_without_a_whole_row_is_left_out() {
        for columns in [0, 3] {
            assert!(Bitmap::of(&Raster::new(columns, vec![1, 2], Vec::new()), BLACK).is_none());
        }
    }
}
