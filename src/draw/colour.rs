//! Colours. The sides are blue and orange, a pair that every common colour blindness keeps apart.

use std::fmt;

/// An sRGB colour, displayed as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "#{:06x}", self.0)
    }
}

impl Colour {
    /// The colour at `share` of the way to `other`.
    pub fn towards(self, other: Self, share: f32) -> Self {
        let (from, to) = (self.0.to_be_bytes(), other.0.to_be_bytes());
        let mix = |at: usize| f32::from(from[at]) * (1.0 - share) + f32::from(to[at]) * share;
        Self(u32::from_be_bytes(std::array::from_fn(|at| mix(at).round() as u8)))
    }
}

/// The colours of a picture.
#[derive(Debug, PartialEq, Eq)]
pub struct Palette {
    pub background: Colour,
    pub text: Colour,
    pub faint_text: Colour,
    /// Sides A and B.
    pub sides: [Colour; 2],
    /// Text on a marker of each side.
    pub on_sides: [Colour; 2],
    pub cut: Colour,
    pub uncut: Colour,
    pub negative: Colour,
    /// A positive entry of a matrix.
    pub positive: Colour,
    pub unsatisfied: Colour,
}

impl Palette {
    pub const LIGHT: Palette = Palette {
        background: Colour(0xffffff),
        text: Colour(0x1b2230),
        faint_text: Colour(0x5b6577),
        sides: [Colour(0x1f6fd0), Colour(0xf08c00)],
        on_sides: [Colour(0xffffff), Colour(0x1b2230)],
        cut: Colour(0x2c3648),
        uncut: Colour(0x9aa4b5),
        negative: Colour(0xc2337f),
        positive: Colour(0x0b7562),
        unsatisfied: Colour(0xc4162a),
    };
    #[cfg(feature = "web")]
    pub const DARK: Palette = Palette {
        background: Colour(0x11151c),
        text: Colour(0xe8ecf3),
        faint_text: Colour(0x9ba6b8),
        sides: [Colour(0x58a6ff), Colour(0xffab3d)],
        on_sides: [Colour(0x11151c); 2],
        cut: Colour(0xd5dcea),
        uncut: Colour(0x667185),
        negative: Colour(0xf27ab8),
        positive: Colour(0x3fd0b0),
        unsatisfied: Colour(0xff6b6b),
    };
}
