uniform highp usampler2D ends;
uniform highp usampler2D looks;
uniform vec4 colours[PEN_COUNT];
uniform vec4 strokes[PEN_COUNT]; // width, dash, gap, least length
uniform uint isQubo;

out vec4 colour;
out vec2 across; // from the middle of the line, and how far its ink reaches
out vec3 along; // from its start, the dash, the gap

void main() {
  uint edge = item();
  uvec2 pair = lookUp(ends, edge);
  uvec2 bits = uvec2(lookUp(sides, pair.x).x, lookUp(sides, pair.y).x);
  uint isCut = isQubo == 1u ? bits.x & bits.y : bits.x ^ bits.y;
  uint pen = lookUp(looks, edge).x + isCut * CUT;
  vec4 stroke = strokes[pen];
  vec2 side = corner();
  vec2 end = place(side.x < 0.0 ? pair.x : pair.y);

  // A line narrower than a pixel, or held to one, makes up for its width in opacity.
  bool isHairline = batch.z == 2u;
  float width = isHairline ? 1.0 : max(stroke.x, 1.0);
  colour = vec4(colours[pen].rgb, 1.0) * min(colours[pen].a * stroke.x / width, 1.0);
  across = vec2(0.0, 0.5 * width + 0.5);
  along = vec3(0.0, stroke.yz);
  if (!isHairline) {
    vec2 span = (end - place(side.x < 0.0 ? pair.y : pair.x)) * side.x;
    float spanLength = max(length(span), 1e-4);
    across.x = side.y * across.y;
    along.x = side.x < 0.0 ? 0.0 : spanLength;
    end += vec2(-span.y, span.x) / spanLength * across.x;
    end += span / spanLength * side.x * 0.5 * max(stroke.w - spanLength, 0.0);
  }
  bool isAdmitted = (batch.w >> pen & 1u) == 1u;
  gl_Position = isAdmitted ? toClipSpace(end) : vec4(2.0, 2.0, 0.0, 1.0);
}
