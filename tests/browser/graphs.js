// Graphs for tests, as files, with what is needed to check a cut of them.

/** A file of labelled, weighted edges. */
export function edgeList(name, edges) {
  return { name, edges, text: edges.map((edge) => edge.join(" ")).join("\n") + "\n" };
}

/** A random graph with weights from 1 to 9. From a few hundred vertices up no solver proves it. */
export function randomGraph(name, vertices, edgeCount) {
  let state = 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const edges = new Map();
  while (edges.size < edgeCount) {
    const [u, v] = [below(vertices), below(vertices)];
    if (u < v) edges.set(u * vertices + v, [`v${u}`, `v${v}`, 1 + below(9)]);
  }
  return edgeList(name, [...edges.values()]);
}

export const HARD = randomGraph("hard.txt", 400, 4000);

/** Its best cut is 9, and leaves a and b together. */
export const TRIANGLE = edgeList("triangle.txt", [["a", "b", 1], ["b", "c", 4], ["c", "a", 5]]);

export function cutWeight({ edges }, side) {
  const members = new Set(side);
  return edges.reduce((sum, [u, v, weight]) => sum + (members.has(u) !== members.has(v) ? weight : 0), 0);
}
