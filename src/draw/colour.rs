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
    };
}
