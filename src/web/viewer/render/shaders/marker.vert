uniform highp usampler2D bulks;
uniform vec4 sizes; // radius, the most that a hub grows to, rim

out vec4 shape; // radius, rim, side, and how far a point reaches (0 for triangles)
out vec2 offset;

void main() {
  uint vertex = item();
  float grown = sizes.x * float(lookUp(bulks, vertex).x) / PLAIN_BULK;
  float radius = max(sizes.x, min(grown, sizes.y));
  float reach = (radius + sizes.z) * DIAMOND_REACH + 0.7;
  bool isPoint = batch.z == 1u;
  shape = vec4(radius, sizes.z, lookUp(sides, vertex).x, isPoint ? reach : 0.0);
  offset = isPoint ? vec2(0.0) : corner() * reach;
  gl_PointSize = 2.0 * reach;
  gl_Position = toClipSpace(place(vertex) + offset);
}
