use super::style::{CUT, PLAIN};
use super::sweep::{Layer, Sweep};
use super::*;
use crate::format::{ReadOptions, read};
use crate::graph::instance::{Instance, Sense};
use crate::graph::{Graph, Side};
use crate::testing::random_graph;
use quick_xml::events::Event;

fn instance(text: &str, file_name: &str) -> Instance {
    read(text.as_bytes(), file_name, &ReadOptions::default()).unwrap().instance
}

fn svg(instance: &Instance, sides: &[Side], title: &str, view: View) -> String {
    let mut bytes = Vec::new();
    write_svg(lay_out(instance, sides, view, None), title, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn alternating(count: usize) -> Vec<Side> {
    (0..count).map(|vertex| Side::A.flipped_if(vertex % 2 == 1)).collect()
}

fn subject(graph: Graph) -> Subject {
    let sides = alternating(graph.vertex_count());
    lay_out(&graph.into(), &sides, View::Layout, None)
}

fn figure_of(subject: Subject) -> String {
    let mut bytes = Vec::new();
    write_svg(subject, "t", &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The names of the elements, if the document is well formed.
fn elements(svg: &str) -> Vec<String> {
    let (mut reader, mut names) = (quick_xml::Reader::from_str(svg), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => {
                names.push(String::from_utf8_lossy(tag.name().0).into())
            }
            Event::Eof => return names,
            _ => {}
        }
    }
}

#[test]
fn each_vertex_has_the_shape_and_colour_of_its_side() {
    let triangle = instance("a b 0.1\nb c 0.2\nc a -4\n", "t.txt");
    let svg = svg(&triangle, &[Side::A, Side::B, Side::A], "t.txt", View::Layout);
    for (label, shape, side) in [("a", "<circle", 0), ("b", "<path", 1), ("c", "<circle", 0)] {
        let line = svg.lines().find(|line| line.contains(&format!("<title>{label}<"))).unwrap();
        assert!(line.starts_with(shape) && line.contains(&Palette::LIGHT.sides[side].to_string()));
    }
    for text in
        ["cut of weight 0.3<", ">A 2<", ">B 1<", ">cut 2<", ">uncut 1<", ">negative<", ">−4<"]
    {
        assert!(svg.contains(text), "{text}");
    }
}

#[test]
fn labels_and_titles_stay_text() {
    let pair = instance("<script>x</script> a&\"b 1\n", "t.txt");
    for view in [View::TwoSides, View::Matrix] {
        let svg = svg(&pair, &alternating(2), "<img>.txt", view);
        assert!(svg.contains("&lt;script&gt;") && svg.contains("&lt;img&gt;.txt"));
        assert!(!elements(&svg).iter().any(|name| name == "script" || name == "img"));
    }
}

#[test]
fn graphs_without_edges_or_vertices_are_drawn() {
    for count in [0, 1, 5] {
        for view in [View::Layout, View::TwoSides, View::Matrix] {
            let svg = svg(&Graph::merged(count, []).into(), &alternating(count), "t", view);
            assert!(!svg.contains("NaN") && !svg.contains("inf"));
            let named = if view == View::Matrix { 1 } else { count + 1 };
            assert_eq!(elements(&svg).iter().filter(|name| *name == "title").count(), named);
        }
    }
}

#[test]
fn a_filter_draws_exactly_its_edges() {
    let all = subject(random_graph(&mut fastrand::Rng::with_seed(1), 150, 0.3, |_| 1));
    let cut = (0..all.scene.ends.len()).filter(|&edge| all.is_cut(edge)).count();
    let uncut = all.scene.ends.len() - cut;
    for (filter, expected) in
        [(EdgeFilter::All, cut + uncut), (EdgeFilter::Cut, cut), (EdgeFilter::Uncut, uncut)]
    {
        let svg = figure_of(Subject { filter, ..all.clone() });
        let lines = svg.lines().filter(|line| line.starts_with("<path") && line.contains('L'));
        assert_eq!(lines.count(), expected + 2, "with the legend's two");
    }
}

#[test]
fn edges_fade_as_they_crowd() {
    let opacity = |density| {
        let graph = random_graph(&mut fastrand::Rng::with_seed(2), 120, density, |_| 1);
        Figure::new(subject(graph), "t", None).picture.style.pens[usize::from(PLAIN | CUT)].opacity
    };
    assert!(opacity(0.02) > 0.6 && opacity(1.0) < 0.25);
}

#[test]
fn a_sample_has_one_edge_from_each_run() {
    let mut path = subject(Graph::merged(100, (1..100).map(|v| (v - 1, v, 1))));
    path.filter = EdgeFilter::Cut;
    let (mut sweep, mut edges) =
        (Sweep::new(&Figure::new(path, "t", None).picture, 9, 1), Vec::new());
    while let Some(batch) = sweep.next(|_| 4).filter(|batch| batch.layer != Layer::Vertices) {
        edges.extend(batch.items());
    }
    assert!(edges.iter().map(|edge| edge / 9).eq(0..11));
    assert!(edges.iter().any(|edge| edge % 9 != edges[0] % 9));
}

#[test]
fn a_scene_survives_its_bytes() {
    let scene = Scene::new(&instance("é b 0.5\nb c -2\n", "t.txt"));
    assert_eq!(Scene::from_bytes(&scene.to_bytes()).as_ref(), Some(&scene));
    assert_eq!((scene.label(0), &scene.weights[..]), ("é", &[0.5, -2.0][..]));
    assert_eq!(Scene::from_bytes(&scene.to_bytes()[..20]), None);
}

/// Every kind of problem, from the same terms. `a` and `c` have linear ones, if it is a model.
fn problems() -> impl Iterator<Item = Instance> {
    let pairs = "a b 3\nb c -1.5\nc d 2\nd a 0\na c -4\n";
    let heads = ["", "# vartype=SPIN\na a 0.5\nc c -2\n", "# vartype=BINARY\na a 0.5\nc c -2\n"];
    heads.into_iter().flat_map(move |head| {
        [Sense::Minimise, Sense::Maximise].map(|sense| {
            let options = ReadOptions { sense: Some(sense), ..ReadOptions::default() };
            read(format!("{head}{pairs}").as_bytes(), "", &options).unwrap().instance
        })
    })
}

/// Each partition of four vertices, followed by the side of any extra vertex.
fn partitions(instance: &Instance) -> impl Iterator<Item = Vec<Side>> {
    let count = instance.graph().vertex_count();
    (0..16).map(move |bits| (0..count).map(|at| Side::A.flipped_if(bits >> at & 1 == 1)).collect())
}

#[test]
fn a_scene_has_the_users_own_terms_and_gives_the_same_objective_and_gains() {
    for instance in problems() {
        let scene = Scene::new(&instance);
        assert_eq!(Scene::from_bytes(&scene.to_bytes()).as_ref(), Some(&scene));
        let mut terms = [&scene.weights[..], &scene.fields].concat();
        terms.retain(|&term| term != 0.0);
        terms.sort_by(f64::total_cmp);
        let expected: &[f64] = match instance.formulation().is_model() {
            true => &[-4.0, -2.0, -1.5, 0.5, 2.0, 3.0],
            false => &[-4.0, -1.5, 2.0, 3.0],
        };
        assert_eq!((scene.vertex_count(), &terms[..]), (4, expected));
        let value =
            |sides: &[Side]| instance.objective(sides).unwrap_or(instance.cut(sides)).to_f64();
        let text = |value: f64| (value + 0.0).to_string().replace('-', "−");
        for mut sides in partitions(&instance) {
            let before = value(&sides);
            assert_eq!(scene.objective(&sides), text(before));
            let edges =
                Vec::from_iter((0..scene.ends.len()).filter(|&e| scene.ends[e].contains(&0)));
            let gain = scene.gain(0, &edges, &sides);
            sides[0] = !sides[0];
            assert_eq!(gain, text(value(&sides) - before));
        }
    }
}

#[test]
fn exactly_the_edges_whose_term_could_be_better_are_drawn_as_unsatisfied() {
    for instance in problems() {
        let gain = if instance.formulation().sense() == Some(Sense::Minimise) { -1.0 } else { 1.0 };
        for sides in partitions(&instance) {
            let subject = lay_out(&instance, &sides, View::Layout, Some(EdgeFilter::Unsatisfied));
            let scene = subject.scene.clone();
            let term =
                |edge, is_cut| gain * scene.weights[edge as usize] * scene.edge_factor(is_cut);
            let is_poor = |&edge: &u32| {
                let is_cut = subject.is_cut(edge as usize);
                term(edge, is_cut) < term(edge, !is_cut)
            };
            let expected = (0..scene.ends.len() as u32).filter(is_poor).count();
            let mut without_arrows = Scene::clone(&scene);
            without_arrows.fields.clear();
            let svg = figure_of(Subject { scene: without_arrows.into(), ..subject });
            let groups = svg.split("<g ").skip(1).map(|group| group.split("</g>").next().unwrap());
            let red =
                groups.filter(|group| group.contains(&Palette::LIGHT.unsatisfied.to_string()));
            let drawn: usize = red.map(|group| group.matches("<path").count()).sum();
            assert_eq!(drawn, expected + 1, "with the legend's, in {:?}", scene.formulation);
        }
    }
}

#[test]
fn a_model_is_drawn_with_its_fields_and_without_its_extra_vertex() {
    let ising = problems().nth(2).unwrap();
    let svg = svg(&ising, &[Side::A; 5], "t", View::Layout);
    assert!(
        ["t · energy −2<", ">0.5<", ">−2<", ">field<"].iter().all(|it| svg.contains(it)),
        "{svg}"
    );
    assert!(!svg.contains("extra"));
}

#[test]
fn a_matrix_is_ordered_by_side_and_has_each_blocks_sum() {
    let graph = problems().nth(1).unwrap();
    let subject = lay_out(&graph, &[Side::B, Side::A, Side::B, Side::A], View::Matrix, None);
    let matrix = subject.matrix.clone().unwrap();
    assert_eq!(matrix.order, [1, 3, 0, 2]);
    assert_eq!([[2.5, 0.5], [4.1, 0.5]].map(|at| matrix.cell_at(at)), [Some([1, 0]), None]);
    let svg = figure_of(subject);
    for (text, times) in
        [(">within A: 0<", 1), (">cut: 3.5<", 1), (">within B: −4<", 1), (">−1.5<", 2)]
    {
        assert_eq!(svg.matches(text).count(), times, "{text}");
    }
}

#[test]
fn a_large_matrix_is_drawn_in_tiles_that_keep_to_their_blocks() {
    let (count, split) = (1_000, 333);
    let edges = (0..split).flat_map(|u| (split..count).map(move |v| (u, v, 1)));
    let instance = Graph::merged(count as usize, edges).into();
    let sides = Vec::from_iter((0..count).map(|vertex| Side::A.flipped_if(vertex >= split)));
    assert_eq!(View::first_for(&Scene::new(&instance)), View::Matrix);
    let svg = svg(&instance, &sides, "t", View::Matrix);
    assert!(svg.len() < 20_000 && svg.contains("mean of 16 × 16"), "{}", svg.len());
    let cells = svg.split(r#"stroke="#).next().unwrap();
    let fills = Vec::from_iter(cells.lines().filter(|line| line.contains("crispEdges")));
    assert!(matches!(fills[..], [only] if only.contains(&Palette::LIGHT.positive.to_string())));
}
