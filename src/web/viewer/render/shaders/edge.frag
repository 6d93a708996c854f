in vec4 colour;
in vec2 across;
in vec3 along;
out vec4 pixel;

void main() {
  float coverage = clamp(across.y - abs(across.x), 0.0, 1.0);
  if (along.z > 0.0) {
    float fromDashMiddle = mod(along.x + 0.5 * along.z, along.y + along.z) - 0.5 * (along.y + along.z);
    coverage *= clamp(0.5 * along.y + 0.5 - abs(fromDashMiddle), 0.0, 1.0);
  }
  pixel = colour * coverage;
}
