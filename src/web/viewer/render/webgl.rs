//! Drawing with WebGL2, with no extension.
//!
//! The graph lives in textures, as tables that the vertex shaders look up by `gl_VertexID`. Edges
//! are sent once for each graph, positions once for each layout, and a new cut is one byte a
//! vertex; panning and zooming change only uniforms.

use super::cost::suits_hairlines;
use super::{Backend, context_options, device_size, resize};
use crate::draw::style::{CUT, MAX_HUB_RADIUS, PEN_COUNT, PLAIN_BULK};
use crate::draw::surface::DIAMOND_REACH;
use crate::draw::sweep::{Batch, Layer};
use crate::draw::{Colour, Picture, Scene, Subject};
use crate::web::viewer::same;
use js_sys::{Object, Uint8Array, Uint32Array};
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{
    HtmlCanvasElement, WebGl2RenderingContext as Gl, WebGlFramebuffer, WebGlProgram, WebGlSync,
    WebGlTexture, WebGlUniformLocation,
};

/// The width of a table's texture: the largest that WebGL2 guarantees.
const ROW: usize = 2048;
/// Larger markers are drawn as triangles, since points vanish at the canvas's edge and some
/// drivers keep them small.
const MAX_POINT_RADIUS: f32 = 4.0;

/// Each is a texture on the unit with its number, and a sampler with its name.
#[derive(Clone, Copy)]
enum Table {
    Ends,
    Looks,
    Positions,
    Sides,
    Bulks,
}
const SAMPLERS: [&str; 5] = ["ends", "looks", "positions", "sides", "bulks"];

pub struct WebGl {
    canvas: HtmlCanvasElement,
    gl: Gl,
    edges: WebGlProgram,
    markers: WebGlProgram,
    /// The tables, and then the hidden picture.
    textures: Vec<WebGlTexture>,
    framebuffer: WebGlFramebuffer,
    max_rows: usize,
    size: [u32; 2],
    ratio: f32,
    uploaded: Option<Subject>,
    fence: Option<WebGlSync>,
}

impl WebGl {
    pub fn new(canvas: &HtmlCanvasElement) -> Option<Self> {
        let options = context_options(&[
            ("antialias", false),
            ("depth", false),
            ("preserveDrawingBuffer", true),
        ]);
        let gl: Gl =
            canvas.get_context_with_context_options("webgl2", &options).ok()??.dyn_into().ok()?;
        let mut textures = Vec::new();
        for unit in 0..=SAMPLERS.len() as u32 {
            textures.push(gl.create_texture()?);
            gl.active_texture(Gl::TEXTURE0 + unit);
            gl.bind_texture(Gl::TEXTURE_2D, textures.last());
            for filter in [Gl::TEXTURE_MIN_FILTER, Gl::TEXTURE_MAG_FILTER] {
                gl.tex_parameteri(Gl::TEXTURE_2D, filter, Gl::NEAREST as i32);
            }
        }
        gl.enable(Gl::BLEND);
        gl.disable(Gl::DITHER);
        gl.blend_func(Gl::ONE, Gl::ONE_MINUS_SRC_ALPHA);
        Some(Self {
            canvas: canvas.clone(),
            edges: link(&gl, include_str!("shaders/edge.vert"), include_str!("shaders/edge.frag"))?,
            markers: link(
                &gl,
                include_str!("shaders/marker.vert"),
                include_str!("shaders/marker.frag"),
            )?,
            textures,
            framebuffer: gl.create_framebuffer()?,
            max_rows: gl.get_parameter(Gl::MAX_TEXTURE_SIZE).ok()?.as_f64()? as usize,
            size: [0; 2],
            ratio: 1.0,
            uploaded: None,
            fence: None,
            gl,
        })
    }

    /// Sends what differs from the last picture.
    fn upload(&mut self, subject: &Subject) {
        let scene = &subject.scene;
        let old =
            self.uploaded.replace(subject.clone()).filter(|old| Rc::ptr_eq(&old.scene, scene));
        if old.is_none() {
            self.send_pairs(Table::Ends, scene.ends.as_flattened());
            self.send_bytes(Table::Looks, &scene.looks);
            self.send_bytes(Table::Bulks, &scene.bulks);
        }
        if old.as_ref().is_none_or(|old| !Rc::ptr_eq(&old.positions, &subject.positions)) {
            self.send_pairs(Table::Positions, bytemuck::cast_slice(&subject.positions));
        }
        if old.is_none_or(|old| !same(&old.sides, &subject.sides)) {
            let sides: Vec<u8> =
                (0..scene.vertex_count()).map(|vertex| subject.side(vertex) as u8).collect();
            self.send_bytes(Table::Sides, &sides);
        }
    }

    fn send_bytes(&self, table: Table, bytes: &[u8]) {
        let rows = bytes.len() / ROW + 1;
        let padded = Uint8Array::new_with_length((rows * ROW) as u32);
        padded.subarray(0, bytes.len() as u32).copy_from(bytes);
        self.fill(
            table as usize,
            [Gl::R8UI, Gl::RED_INTEGER, Gl::UNSIGNED_BYTE],
            [ROW, rows],
            Some(&padded),
        );
    }

    fn send_pairs(&self, table: Table, words: &[u32]) {
        let rows = words.len() / 2 / ROW + 1;
        let padded = Uint32Array::new_with_length((2 * rows * ROW) as u32);
        padded.subarray(0, words.len() as u32).copy_from(words);
        self.fill(
            table as usize,
            [Gl::RG32UI, Gl::RG_INTEGER, Gl::UNSIGNED_INT],
            [ROW, rows],
            Some(&padded),
        );
    }

    fn fill(
        &self,
        unit: usize,
        [storage, format, kind]: [u32; 3],
        size: [usize; 2],
        data: Option<&Object>,
    ) {
        let [width, height] = size.map(|side| side as i32);
        self.gl.active_texture(Gl::TEXTURE0 + unit as u32);
        let _ = self
            .gl
            .tex_image_2d_with_i32_and_i32_and_i32_and_format_and_type_and_opt_array_buffer_view(
                Gl::TEXTURE_2D,
                0,
                storage as i32,
                width,
                height,
                0,
                format,
                kind,
                data,
            );
    }

    fn uniform(&self, program: &WebGlProgram, name: &str) -> Option<WebGlUniformLocation> {
        self.gl.get_uniform_location(program, name)
    }

    /// Sets a `vec4`, or an array of them.
    fn set(&self, program: &WebGlProgram, name: &str, vectors: &[[f32; 4]]) {
        self.gl.uniform4fv_with_f32_array(
            self.uniform(program, name).as_ref(),
            vectors.as_flattened(),
        );
    }

    fn set_style(&self, Picture { camera, style, subject }: &Picture) {
        let (ratio, [width, height]) = (self.ratio, self.size.map(|side| side as f32));
        for program in [&self.markers, &self.edges] {
            self.gl.use_program(Some(program));
            self.set(
                program,
                "camera",
                &[[camera.centre[0], camera.centre[1], camera.scale * ratio, 0.0]],
            );
            self.set(program, "canvas", &[[width, height, 0.0, 0.0]]);
        }
        self.set(&self.edges, "colours", &style.pens.map(|pen| channels(pen.colour, pen.opacity)));
        let strokes: [_; PEN_COUNT] = std::array::from_fn(|number| {
            let pen = style.pens[number];
            let [dash, gap] = pen.dashes.unwrap_or_default();
            [pen.width, dash, gap, style.least_length(number as u8)].map(|length| length * ratio)
        });
        let is_qubo = u32::from(subject.scene.is_qubo());
        self.gl.uniform1ui(self.uniform(&self.edges, "isQubo").as_ref(), is_qubo);
        self.set(&self.edges, "strokes", &strokes);

        let [a, b] = style.markers;
        self.gl.use_program(Some(&self.markers));
        self.set(
            &self.markers,
            "colours",
            &[a.fill, b.fill, a.rim].map(|colour| channels(colour, 1.0)),
        );
        self.set(
            &self.markers,
            "sizes",
            &[[a.radius, MAX_HUB_RADIUS, a.rim_width, 0.0].map(|size| size * ratio)],
        );
    }
}

fn channels(Colour(rgb): Colour, opacity: f32) -> [f32; 4] {
    let [_, red, green, blue] = rgb.to_be_bytes().map(|channel| f32::from(channel) / 255.0);
    [red, green, blue, opacity]
}

fn link(gl: &Gl, vertex_source: &str, fragment_source: &str) -> Option<WebGlProgram> {
    let header = format!(
        "#version 300 es\nprecision highp float;\nprecision highp int;\n\
         #define ROW {ROW}u\n#define PEN_COUNT {PEN_COUNT}\n#define CUT {CUT}u\n\
         #define PLAIN_BULK {PLAIN_BULK}.0\n#define DIAMOND_REACH {DIAMOND_REACH}\n"
    );
    let vertex_source = [&header, include_str!("shaders/tables.glsl"), vertex_source].concat();
    let program = gl.create_program()?;
    for (kind, source) in
        [(Gl::VERTEX_SHADER, vertex_source), (Gl::FRAGMENT_SHADER, header + fragment_source)]
    {
        let shader = gl.create_shader(kind)?;
        gl.shader_source(&shader, &source);
        gl.compile_shader(&shader);
        gl.attach_shader(&program, &shader);
    }
    gl.link_program(&program);
    gl.get_program_parameter(&program, Gl::LINK_STATUS).is_truthy().then_some(())?;
    gl.use_program(Some(&program));
    for (unit, name) in (0..).zip(SAMPLERS) {
        gl.uniform1i(gl.get_uniform_location(&program, name).as_ref(), unit);
    }
    Some(program)
}

impl Backend for WebGl {
    fn name(&self) -> &'static str {
        "webgl2"
    }

    fn canvas(&self) -> &HtmlCanvasElement {
        &self.canvas
    }

    fn can_hold(&self, scene: &Scene) -> bool {
        !self.gl.is_context_lost()
            && scene.ends.len().max(scene.vertex_count()) / ROW < self.max_rows
    }

    fn begin(&mut self, picture: &Picture, ratio: f32) {
        self.upload(&picture.subject);
        self.gl.bind_framebuffer(Gl::FRAMEBUFFER, Some(&self.framebuffer));
        let size = device_size(picture.camera.size, ratio);
        if size != self.size {
            // With ten bits a channel, thousands of faint lines still add up evenly.
            let format = [Gl::RGB10_A2, Gl::RGBA, Gl::UNSIGNED_INT_2_10_10_10_REV];
            self.fill(SAMPLERS.len(), format, size.map(|side| side as usize), None);
            let picture = self.textures.last();
            self.gl.framebuffer_texture_2d(
                Gl::FRAMEBUFFER,
                Gl::COLOR_ATTACHMENT0,
                Gl::TEXTURE_2D,
                picture,
                0,
            );
            self.gl.viewport(0, 0, size[0] as i32, size[1] as i32);
        }
        (self.size, self.ratio) = (size, ratio);
        let [red, green, blue, opacity] = channels(picture.subject.palette.background, 1.0);
        self.gl.clear_color(red, green, blue, opacity);
        self.gl.clear(Gl::COLOR_BUFFER_BIT);
        self.set_style(picture);
    }

    fn paint(&mut self, picture: &Picture, batch: &Batch) {
        let is_point = picture.style.markers[0].radius <= MAX_POINT_RADIUS;
        let (program, mode, corners) = match batch.layer {
            Layer::Edges(pens) if suits_hairlines(picture, pens, self.ratio) => {
                (&self.edges, Gl::LINES, 2)
            }
            Layer::Edges(_) => (&self.edges, Gl::TRIANGLES, 6),
            Layer::Vertices if is_point => (&self.markers, Gl::POINTS, 1),
            Layer::Vertices => (&self.markers, Gl::TRIANGLES, 6),
        };
        let pens = if let Layer::Edges(pens) = batch.layer { pens.0 } else { 0 };
        let (first, stride) = (batch.indices.start as u32, batch.stride as u32);
        self.gl.use_program(Some(program));
        self.gl.uniform4ui(self.uniform(program, "batch").as_ref(), first, stride, corners, pens);
        self.gl.draw_arrays(mode, 0, (batch.indices.len() * corners as usize) as i32);
    }

    fn submit(&mut self) {
        self.fence = self.gl.fence_sync(Gl::SYNC_GPU_COMMANDS_COMPLETE, 0);
        self.gl.flush();
    }

    fn is_busy(&mut self) -> bool {
        let gl = &self.gl;
        let is_over =
            |fence: &mut WebGlSync| gl.get_sync_parameter(fence, Gl::SYNC_STATUS) != Gl::UNSIGNALED;
        if let Some(fence) = self.fence.take_if(is_over) {
            gl.delete_sync(Some(&fence));
        }
        self.fence.is_some()
    }

    fn present(&mut self) {
        resize(&self.canvas, self.size);
        let [width, height] = self.size.map(|side| side as i32);
        self.gl.bind_framebuffer(Gl::DRAW_FRAMEBUFFER, None);
        self.gl.blit_framebuffer(
            0,
            0,
            width,
            height,
            0,
            0,
            width,
            height,
            Gl::COLOR_BUFFER_BIT,
            Gl::NEAREST,
        );
    }
}

/// A context is freed only when the garbage collector gets to it, so its memory is given back now.
impl Drop for WebGl {
    fn drop(&mut self) {
        self.textures.iter().for_each(|texture| self.gl.delete_texture(Some(texture)));
        self.gl.delete_framebuffer(Some(&self.framebuffer));
    }
}
