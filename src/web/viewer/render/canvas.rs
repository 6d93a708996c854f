//! Drawing with the 2D canvas: all text, and everything else where there is no WebGL.

use super::{Backend, context_options, device_size, new_canvas, resize};
use crate::draw::matrix::Heat;
use crate::draw::surface::{
    BASELINE, DIAMOND_REACH, FONT_FAMILY, Font, Grid, HALO_WIDTH, Marker, Pen, Surface,
};
use crate::draw::sweep::Batch;
use crate::draw::{Colour, Picture, Scene};
use crate::graph::Side;
use crate::layout::{Bounds, Point};
use js_sys::{Array, Uint8ClampedArray};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

pub struct Canvas {
    pub element: HtmlCanvasElement,
    context: CanvasRenderingContext2d,
    ratio: f32,
}

impl Canvas {
    /// A canvas that `is_read` lives in main memory, where [`Canvas::flush`] is cheap.
    pub fn new(is_read: bool) -> Option<Self> {
        let element = new_canvas()?;
        let options = context_options(&[("willReadFrequently", is_read)]);
        let context =
            element.get_context_with_context_options("2d", &options).ok()??.dyn_into().ok()?;
        Some(Self { element, context, ratio: 1.0 })
    }

    pub fn clear(&mut self, size: Point, ratio: f32) {
        self.ratio = ratio;
        resize(&self.element, device_size(size, ratio));
        let _ = self.context.set_transform(ratio.into(), 0.0, 0.0, ratio.into(), 0.0, 0.0);
        self.context.clear_rect(0.0, 0.0, f64::from(size[0]) + 1.0, f64::from(size[1]) + 1.0);
        self.context.set_line_join("round");
    }

    /// Copies another canvas into the top left corner, pixel for pixel.
    pub fn copy(&self, source: &HtmlCanvasElement) {
        let [width, height] =
            [source.width(), source.height()].map(|side| f64::from(side) / f64::from(self.ratio));
        let _ = self
            .context
            .draw_image_with_html_canvas_element_and_dw_and_dh(source, 0.0, 0.0, width, height);
    }

    /// Browsers queue drawing commands, and would run them all at once when the canvas is next used.
    fn flush(&self) {
        let _ = self.context.get_image_data(0.0, 0.0, 1.0, 1.0);
    }

    pub fn veil(&mut self, bounds: Bounds, fill: Colour, opacity: f64) {
        let ([x, y], [width, height]) = (bounds.low.map(f64::from), bounds.size().map(f64::from));
        self.context.set_global_alpha(opacity);
        self.context.set_fill_style_str(&fill.to_string());
        self.context.fill_rect(x, y, width, height);
        self.context.set_global_alpha(1.0);
    }

    fn set_stroke(&self, colour: Colour, width: f32) {
        self.context.set_stroke_style_str(&colour.to_string());
        self.context.set_line_width(width.into());
    }
}

impl Surface for Canvas {
    fn rectangle(&mut self, bounds: Bounds, fill: Colour) {
        self.veil(bounds, fill, 1.0);
    }

    /// As pixels, since a hundred thousand rectangles would take too long.
    fn grid(&mut self, grid: &Grid) {
        let size = [self.element.width(), self.element.height()];
        let [xs, ys] = [0, 1].map(|axis| {
            let pixel = |at: &f32| ((at * self.ratio).round() as u32).min(size[axis]) as usize;
            Vec::from_iter(grid.borders[axis].iter().map(pixel))
        });
        let (width, height) = (xs[xs.len() - 1] - xs[0], ys[ys.len() - 1] - ys[0]);
        let (mut line, bytes) =
            (vec![[0; 4]; width], Uint8ClampedArray::new_with_length((4 * width * height) as u32));
        for ((_, shades), ends) in
            grid.rows().zip(ys.windows(2)).filter(|(_, ends)| ends[0] < ends[1])
        {
            for (&shade, ends) in shades.iter().zip(xs.windows(2)) {
                let pixel = (grid.colours[usize::from(shade)].0 << 8 | 0xff).to_be_bytes();
                line[ends[0] - xs[0]..ends[1] - xs[0]].fill(pixel);
            }
            let start = |y: usize| (4 * width * (y - ys[0])) as u32;
            let (first, second) = (start(ends[0]), start(ends[0] + 1));
            bytes.subarray(first, second).copy_from(line.as_flattened());
            for y in ends[0] + 1..ends[1] {
                bytes.copy_within(start(y) as i32, first as i32, second as i32);
            }
        }
        if let Ok(image) = ImageData::new_with_js_u8_clamped_array(&bytes, width as u32) {
            let _ = self.context.put_image_data(&image, xs[0] as f64, ys[0] as f64);
        }
    }

    fn lines(&mut self, lines: &[[Point; 2]], pen: &Pen) {
        let context = &self.context;
        // Hairlines are many times faster, and among faint lines only the amount of ink shows.
        let width = if pen.opacity < 0.15 { 1.0 / self.ratio } else { pen.width };
        self.set_stroke(pen.colour, width);
        context.set_global_alpha((pen.opacity * pen.width / width).clamp(0.004, 1.0).into());
        let _ = context
            .set_line_dash(&pen.dashes.into_iter().flatten().map(JsValue::from).collect::<Array>());
        for [from, to] in lines {
            context.begin_path();
            context.move_to(from[0].into(), from[1].into());
            context.line_to(to[0].into(), to[1].into());
            context.stroke();
        }
        context.set_global_alpha(1.0);
        let _ = context.set_line_dash(&Array::new());
    }

    fn marker(&mut self, at: Point, marker: &Marker, _name: &str) {
        let (context, [x, y]) = (&self.context, at.map(f64::from));
        let radius = f64::from(marker.radius + marker.rim_width / 2.0);
        context.begin_path();
        if marker.side == Side::A {
            let _ = context.arc(x, y, radius, 0.0, std::f64::consts::TAU);
        } else {
            let reach = radius * f64::from(DIAMOND_REACH);
            for (x, y) in [(x, y - reach), (x + reach, y), (x, y + reach), (x - reach, y)] {
                context.line_to(x, y);
            }
            context.close_path();
        }
        context.set_fill_style_str(&marker.fill.to_string());
        context.fill();
        if marker.rim_width > 0.0 {
            self.set_stroke(marker.rim, marker.rim_width);
            context.stroke();
        }
    }

    fn text(&mut self, at: Point, text: &str, font: &Font) {
        let (x, y) = (at[0].into(), (at[1] + BASELINE * font.size).into());
        let weight = if font.is_bold { 600 } else { 400 };
        self.context.set_font(&format!("{weight} {:.1}px {FONT_FAMILY}", font.size));
        self.context.set_text_align(if font.is_centred { "center" } else { "left" });
        if let Some(halo) = font.halo {
            self.set_stroke(halo, HALO_WIDTH);
            let _ = self.context.stroke_text(text, x, y);
        }
        self.context.set_fill_style_str(&font.colour.to_string());
        let _ = self.context.fill_text(text, x, y);
    }
}

/// The backend that works everywhere.
pub struct Plain {
    shown: Canvas,
    hidden: Canvas,
    size: Point,
    heat: Heat,
}

impl Plain {
    pub fn new() -> Option<Self> {
        Some(Self {
            shown: Canvas::new(false)?,
            hidden: Canvas::new(true)?,
            size: [1.0; 2],
            heat: Heat::default(),
        })
    }
}

impl Backend for Plain {
    fn name(&self) -> &'static str {
        "2d"
    }

    fn canvas(&self) -> &HtmlCanvasElement {
        &self.shown.element
    }

    fn can_hold(&self, _scene: &Scene) -> bool {
        true
    }

    fn begin(&mut self, picture: &Picture, ratio: f32) {
        (self.size, self.heat) = (picture.camera.size, Heat::default());
        self.hidden.clear(self.size, ratio);
        self.hidden.rectangle(
            Bounds::around([0.0; 2], self.size.map(|side| side + 1.0)),
            picture.subject.palette.background,
        );
    }

    fn paint(&mut self, picture: &Picture, batch: &Batch) {
        picture.paint(batch, &mut self.heat, &mut self.hidden);
    }

    fn submit(&mut self) {
        self.hidden.flush();
    }

    fn is_busy(&mut self) -> bool {
        false
    }

    fn present(&mut self) {
        self.shown.clear(self.size, self.hidden.ratio);
        self.shown.copy(&self.hidden.element);
    }
}
