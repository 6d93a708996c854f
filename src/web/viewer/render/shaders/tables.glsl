// What both vertex shaders share. All lengths are in device pixels.

uniform highp usampler2D positions;
uniform highp usampler2D sides;
uniform vec4 camera; // centre, scale
uniform vec4 canvas; // width, height
uniform uvec4 batch; // first index, stride, corners of one item, a bit for each pen that is drawn

uvec2 lookUp(highp usampler2D table, uint index) {
  return texelFetch(table, ivec2(index % ROW, index / ROW), 0).xy;
}

// The edge or vertex being drawn, as `draw::sweep::sample` picks it.
uint item() {
  uint index = batch.x + uint(gl_VertexID) / batch.z;
  return index * batch.y + (index * 0x9e3779b1u >> 12) % batch.y;
}

// Which corner of the item this is. The first two lie at opposite ends in x.
vec2 corner() {
  uint number = uint(gl_VertexID) % batch.z;
  return vec2(0x32u >> number & 1u, 0x2cu >> number & 1u) * 2.0 - 1.0;
}

// From the middle of the canvas.
vec2 place(uint vertex) {
  return (uintBitsToFloat(lookUp(positions, vertex)) - camera.xy) * camera.z;
}

vec4 toClipSpace(vec2 pixel) {
  return vec4(pixel * vec2(2.0, -2.0) / canvas.xy, 0.0, 1.0);
}
