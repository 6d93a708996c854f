use super::{outline, read_with, reading, try_read, written};
use crate::format::{Export, Format};
use crate::graph::instance::{Decimal, Formulation, Instance, Sense};
use crate::graph::{MAX_TOTAL_WEIGHT, Side};
use crate::testing::{all_partitions, brute_force};
use fastrand::Rng;

/// `(i, j, tenths)`
type Term = (u32, u32, i128);

fn random_terms(rng: &mut Rng) -> Vec<Term> {
    let count = rng.u32(1..=6);
    let pairs = (0..count).flat_map(|j| (0..=j).map(move |i| (i, j)));
    let terms = pairs.map(|(i, j)| (i, j, rng.i128(-30..=30)));
    terms.filter(|&(i, j, value)| i == j || value % 3 != 1).collect()
}

fn model(terms: &[Term], format: Format, sense: Sense, physics_sign: bool) -> Instance {
    let rows =
        terms.iter().map(|&(i, j, value)| format!("x{i} x{j} {}\n", Decimal::new(value, -1)));
    let found = read_with(&rows.collect::<String>(), |options| {
        (options.format, options.sense, options.physics_sign) =
            (Some(format), Some(sense), physics_sign);
    });
    found.instance
}

#[test]
fn the_objective_and_its_bound_are_those_of_the_users_problem() {
    let kinds = [
        (Format::Qubo, 1, 1),
        (Format::BiqMac, 1, 2),
        (Format::Ising, 1, 1),
        (Format::Ising, -1, 1),
    ];
    for seed in 0..200 {
        let terms = random_terms(&mut Rng::with_seed(seed));
        let (format, sign, pair_factor) = kinds[seed as usize % 4];
        let sense = if seed % 8 < 4 { Sense::Minimise } else { Sense::Maximise };
        let instance = model(&terms, format, sense, sign < 0);
        let values = all_partitions(instance.graph().vertex_count()).map(|sides| {
            let x = |i: u32| {
                let vertex =
                    instance.graph().vertices().find(|&v| instance.label(v) == format!("x{i}"));
                i128::from(instance.value(&sides, vertex.unwrap()).unwrap())
            };
            let term =
                |&(i, j, c): &Term| if i == j { c * x(i) } else { pair_factor * c * x(i) * x(j) };
            let value = sign * terms.iter().map(term).sum::<i128>();
            assert_eq!(instance.objective(&sides), Some(Decimal::new(value, -1)), "seed {seed}");
            value
        });
        let best = if sense == Sense::Minimise { values.min() } else { values.max() };
        let bound = instance.objective_bound(brute_force(instance.graph()));
        assert_eq!(bound, best.map(|best| Decimal::new(best, -1)), "seed {seed}");
    }
}

#[test]
fn a_qubo_is_exported_as_it_was_read() {
    for seed in 0..50 {
        let instance =
            model(&random_terms(&mut Rng::with_seed(seed)), Format::Qubo, Sense::Minimise, false);
        let again = reading(&written(Export::Qubo, &instance, None)).instance;
        for sides in all_partitions(instance.graph().vertex_count()) {
            assert_eq!(again.objective(&sides), instance.objective(&sides), "seed {seed}");
        }
    }
}

#[test]
fn the_extra_vertex_is_in_no_count_and_has_a_label_of_its_own() {
    let instance = reading("# vartype=SPIN\nextra extra 1\nextra b -2").instance;
    assert_eq!(instance.formulation(), Formulation::Ising(Sense::Minimise));
    assert_eq!(
        (instance.vertex_count(), instance.edge_count(), instance.extra_vertex()),
        (2, 1, Some(2))
    );
    assert_eq!(outline(&instance), "extra~b:-2 extra~extra_:1");
}

#[test]
fn a_qubo_may_be_a_matrix_a_table_or_a_dictionary() {
    let texts = [
        "-1 1.5\n1.5 -2",
        "-1,3\n0,-2",
        "i,j,value\n0,0,-1\n0,1,3\n1,1,-2",
        "{(0, 0): -1, (0, 1): 3, (1, 1): -2}",
        "2 3\n1 1 -1\n1 2 3\n2 2 -2",
    ];
    for text in texts {
        let instance = read_with(text, |options| options.format = Some(Format::Qubo)).instance;
        let values =
            all_partitions(3).take(4).map(|sides| instance.objective(&sides).unwrap().to_string());
        assert_eq!(values.collect::<Vec<_>>(), ["0", "-1", "-2", "0"], "{text:?}");
    }
    assert!(
        try_read("p qubo 0 2 1 0\n0 0")
            .unwrap_err()
            .to_string()
            .starts_with("line 2: expected a value")
    );
}

#[test]
fn rounded_weights_keep_the_cut_exact_and_the_bound_true() {
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let mut weight = || rng.i128(-999_999_999..=999_999_999) * 10_i128.pow(rng.u32(0..=15));
        let edges: Vec<Term> = (0..6)
            .flat_map(|v| (0..v).map(move |u| (u, v)))
            .map(|(u, v)| (u, v, weight()))
            .collect();
        let rows = edges.iter().map(|(u, v, weight)| format!("{u} {v} {weight}e-20\n"));
        let instance = reading(&rows.collect::<String>()).instance;
        let graph = instance.graph();
        assert!(
            graph.edges().iter().map(|edge| edge.weight.abs()).sum::<i64>() <= MAX_TOTAL_WEIGHT
        );
        let exact = |sides: &[Side]| -> i128 {
            edges
                .iter()
                .filter(|&&(u, v, _)| sides[u as usize] != sides[v as usize])
                .map(|edge| edge.2)
                .sum()
        };
        let in_units = |number: Decimal| -> i128 {
            let text = number.times(10_i128.pow(10)).times(10_i128.pow(10)).to_string();
            text.parse().unwrap_or_else(|_| text.parse::<f64>().unwrap() as i128)
        };
        let found = all_partitions(6).max_by_key(|sides| graph.cut_weight(sides)).unwrap();
        let optimum = all_partitions(6).map(|sides| exact(&sides)).max().unwrap();
        let bound = in_units(instance.upper_bound(graph.cut_weight(&found)));
        assert_eq!(in_units(instance.cut(&found)), exact(&found));
        assert!(
            optimum <= bound && bound - exact(&found) <= in_units(instance.tolerance()),
            "seed {seed}"
        );
        assert!(in_units(instance.tolerance()) < 10_i128.pow(12), "seed {seed}");
    }
}

#[test]
fn python_that_computes_its_values_is_never_read_as_if_they_were_written_out() {
    let refused = [
        (
            "Q = np.triu([[1, -5], [-5, 1]])\noffset = 0",
            "line 1: the file holds Python that computes",
        ),
        ("Q = -np.array([[1, 1, 2, 1], [0, 1, 3, 1], [0, 0, 1, 1], [0, 0, 0, 1]])", "computes"),
        (
            "h = {0: 1}\nJ = {(0, 1): 1}\nJ[(1, 2)] = 3",
            "line 3: the file holds Python that computes",
        ),
        ("Q = np.array([[1, 2], [0, 1]]) * -1", "computes"),
        ("ZZI + 2*IZZ", "2 Pauli strings with 1 number"),
        ("2*ZZI + IZZ + 3*ZIZ + 4", "without its own number"),
        ("0.5*(ZZI + 2*IZZ)", "a factor of several"),
        ("(ZZI + 2*IZZ) * 0.5", "a factor of several"),
    ];
    for (text, words) in refused {
        let error = super::try_read(text).unwrap_err().to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
    let doubted = [
        ("h = np.ones(3)\nJ = {(0, 1): 1, (1, 2): -1}", "is left out"),
        ("h = [1, 2]\nh = [3, 4]\nJ = {(0, 1): 1}", "is left out"),
        ("Q = {(0, 0): -1, (0, 1): 2, (1, 2): 3}", "may be a model"),
    ];
    for (text, words) in doubted {
        let warnings = super::reading(text).warnings;
        assert!(warnings.iter().any(|it| it.message.contains(words)), "{text}: {warnings:?}");
    }
}
