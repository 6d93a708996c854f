//! Results for a person to read.

use super::terminal::printable;
use crate::api::Verification;
use crate::draw::chart::units::duration;
use crate::draw::number;
use crate::format::counted;
use crate::format::{Columns, Reading};
use crate::graph::instance::Formulation;
use crate::report::{Info, Report, Score, Several, Spread, Statistics, Status, pins_by_label};

/// The most characters of labels shown for a side, so that the summary fits on a screen.
const LIST_WIDTH: usize = 140;

const LISTED_SOLUTIONS: usize = 10;

/// The characters of a histogram's longest bar.
const BAR_WIDTH: f64 = 40.0;

/// Values beside their headings.
#[derive(Default)]
struct Sheet(String);

impl Sheet {
    fn add(&mut self, heading: &str, value: impl std::fmt::Display) {
        self.0 += format!("{heading:<11}{value}").trim_end();
        self.0.push('\n');
    }

    fn add_graph(&mut self, name: &str, reading: &Reading) {
        let instance = &reading.instance;
        let (vertices, edges) = (instance.vertex_count(), instance.edge_count());
        self.add("File", name);
        self.add("Format", reading.format.title());
        if !instance.formulation().is_model() {
            let (vertices, edges) =
                (counted(vertices as u64, "vertex"), counted(edges as u64, "edge"));
            let total = instance.total_weight().grouped();
            self.add("Graph", format_args!("{vertices}, {edges}, total weight {total}"));
        } else {
            let variables = counted(vertices as u64, "variable");
            self.add("Problem", format_args!("{variables}, {}", counted(edges as u64, "coupling")));
        }
        if reading.columns.candidates.len() > 1 {
            self.add_columns(&reading.columns);
        }
    }

    fn add_columns(&mut self, columns: &Columns) {
        let ends =
            columns.ends.iter().map(|[source, target]| format!("ends {source} and {target}"));
        let used: Vec<_> =
            ends.chain(columns.weight.iter().map(|name| format!("weight {name}"))).collect();
        if !used.is_empty() {
            self.add("Columns", printable(&used.join(", ")));
        }
    }

    fn add_score(&mut self, formulation: Formulation, score: &Score, info: &Info) {
        let heading = match formulation {
            Formulation::MaxCut | Formulation::MinCut => "Cut",
            Formulation::Qubo(_) => "Objective",
            Formulation::Ising(_) => "Energy",
        };
        self.add(heading, score.value().grouped());
        self.add("Verdict", score.verdict());
        self.add_warnings(info);
    }

    /// For a solver's result, or a certificate's.
    fn add_balance(&mut self, score: &Score) {
        if let Some(index) = score.frustration_index() {
            self.add("Balance", format_args!("frustration index {index}"));
        }
    }

    fn add_pins(&mut self, pins: &serde_json::Map<String, serde_json::Value>) {
        let (mut list, count) = (String::new(), counted(pins.len() as u64, "pin"));
        for (label, side) in pins {
            if list.len() > LIST_WIDTH / 2 {
                list += " …";
                break;
            }
            list += &format!(" {}={}", word(label), side.to_string().trim_matches('"'));
        }
        if !pins.is_empty() {
            self.add("Pinned", format_args!("all this is for the problem with {count}:{list}"));
        }
    }

    /// `side` is what the first side is called.
    fn add_solutions(&mut self, Several { solutions, census }: &Several, side: &str) {
        let listed =
            if census.solutions_complete { "proven complete" } else { "not proven complete" };
        self.add("", "");
        self.add("Optima", census.count_words());
        self.add("Listed", format_args!("{}, {listed}", number::count(solutions.len())));
        for (rank, entry) in (1..).zip(solutions).take(LISTED_SOLUTIONS) {
            let value = entry.objective.unwrap_or(entry.cut).grouped();
            self.add(
                &format!("{rank:>9}"),
                format_args!("{value}  {side} {}", list_of(&entry.side_a).0),
            );
        }
        if solutions.len() > LISTED_SOLUTIONS {
            self.add("", "For the whole list, add --json");
        }
    }

    fn add_warnings(&mut self, info: &Info) {
        info.warnings.iter().for_each(|warning| self.add("Warning", printable(warning)));
    }

    fn add_statistics(&mut self, Statistics { engines, reductions, blocks }: &Statistics) {
        self.add_table(
            ["Engine", "time", "nodes", "bound"],
            engines.iter().map(|it| {
                let bound = it.bound.map(|bound| bound.to_string()).unwrap_or_default();
                [it.engine.to_owned(), duration(it.seconds), it.nodes.to_string(), bound]
            }),
        );
        self.add_table(
            ["Reduction", "uses", "vertices", "edges"],
            reductions.iter().map(|it| {
                [it.rule.into(), it.uses.to_string(), it.vertices.to_string(), it.edges.to_string()]
            }),
        );
        if let Some(&(vertices, edges)) = blocks.iter().max() {
            let (blocks, edges) =
                (counted(blocks.len() as u64, "block"), counted(edges as u64, "edge"));
            let vertices = counted(vertices as u64, "vertex");
            self.add("", "");
            self.add("Left", format_args!("{blocks}; the largest has {vertices} and {edges}"));
        }
    }

    fn add_table(&mut self, head: [&str; 4], rows: impl ExactSizeIterator<Item = [String; 4]>) {
        if rows.len() > 0 {
            self.add("", "");
            for [name, a, b, c] in std::iter::once(head.map(String::from)).chain(rows) {
                self.add(&format!("{name:<22}"), format_args!("{a:>10} {b:>10} {c:>14}"));
            }
        }
    }

    /// A bar for each range of values, and the mean.
    fn add_spread(&mut self, spread: &Spread) {
        self.add("", "");
        self.add("Samples", spread.words());
        let tallest = spread.bins.iter().map(|bin| bin.share).fold(0.0, f64::max);
        let width = spread.bins.iter().map(|bin| bin.name.chars().count()).max().unwrap_or(0);
        for bin in &spread.bins {
            let bar = "█".repeat((BAR_WIDTH * bin.share / tallest).ceil() as usize);
            self.add("", format_args!("{:>width$} {:5.1}% {bar}", bin.name, 100.0 * bin.share));
        }
    }

    /// Says whether all the labels had room.
    fn add_side(&mut self, heading: &str, labels: &[String]) -> bool {
        let (list, is_whole) = list_of(labels);
        self.add(heading, list);
        is_whole
    }
}

/// The count and as many labels as have room, and whether that is all.
fn list_of(labels: &[String]) -> (String, bool) {
    let (mut list, count) = (String::new(), number::count(labels.len()));
    for label in labels.iter().map(|label| word(label)) {
        if list.len() + label.len() > LIST_WIDTH {
            return (format!("({count}){list} …"), false);
        }
        list += &format!(" {label}");
    }
    (format!("({count}){list}"), true)
}

fn word(label: &str) -> String {
    let is_plain = label.chars().all(|letter| letter.is_alphanumeric() || "_-.".contains(letter));
    if is_plain { label.to_owned() } else { quoted(label) }
}

fn quoted(label: &str) -> String {
    format!("\"{}\"", printable(label).replace('\\', r"\\").replace('"', r#"\""#))
}

pub fn of_graph(name: &str, reading: &Reading) -> String {
    let mut sheet = Sheet::default();
    sheet.add_graph(name, reading);
    let columns = &reading.columns;
    if columns.candidates.len() <= 1 {
        sheet.add_columns(columns);
    }
    let others = columns.candidates.iter().filter(|&name| Some(name) != columns.weight.as_ref());
    let others = others.cloned().collect::<Vec<_>>().join(", ");
    if !others.is_empty() {
        sheet.add("Unused", format_args!("{} (see --weight-column)", printable(&others)));
    }
    sheet.add_warnings(&Info::new(reading));
    sheet.0
}

pub fn of_report(name: &str, reading: &Reading, report: &Report) -> String {
    let formulation = reading.instance.formulation();
    let mut sheet = Sheet::default();
    sheet.add_graph(name, reading);
    sheet.add("", "");
    sheet.add_score(formulation, &report.score, &report.info);
    sheet.add_balance(&report.score);
    sheet.add_pins(&report.pins);
    if let Some(target) = report.target {
        let found = duration(report.seconds_to_best);
        sheet.add("Target", format_args!("{}; the best cut came after {found}", target.words()));
    }
    sheet.add("Method", &report.method);
    sheet.add("Solver", format_args!("{}, {}", report.solver, duration(report.seconds)));
    sheet.add("", "");
    let [a, b] = match formulation {
        Formulation::MaxCut => ["Side A", "Side B"],
        Formulation::MinCut => ["Camp A", "Camp B"],
        Formulation::Qubo(_) => ["Value 0", "Value 1"],
        Formulation::Ising(_) => ["Spin +1", "Spin -1"],
    };
    if [sheet.add_side(a, &report.side_a), sheet.add_side(b, &report.side_b)].contains(&false) {
        sheet.add("", "For the whole lists, add --json or --output FILE.csv");
    }
    report.several.iter().for_each(|several| sheet.add_solutions(several, a));
    report.statistics.iter().for_each(|statistics| sheet.add_statistics(statistics));
    sheet.0
}

pub fn of_verification(
    name: &str,
    reading: &Reading,
    checked: &Verification,
    seconds: f64,
) -> String {
    let mut sheet = Sheet::default();
    sheet.add_graph(name, reading);
    sheet.add("", "");
    sheet.add_score(reading.instance.formulation(), &checked.score, &Info::new(reading));
    sheet.add_balance(&checked.score);
    sheet.add_pins(&pins_by_label(&reading.instance, checked.problem.pin_list()));
    let lines = counted(checked.verified.lines as u64, "line");
    sheet.add("Checked", format_args!("the certificate holds: {lines}, {}", duration(seconds)));
    sheet.0
}

/// `report` is about the user's best partition, and `best` about the solver's.
pub fn of_check(
    name: &str,
    reading: &Reading,
    report: &Report,
    best: &Score,
    spread: Option<&Spread>,
) -> String {
    let (formulation, score) = (reading.instance.formulation(), &report.score);
    let mut sheet = Sheet::default();
    sheet.add_graph(name, reading);
    sheet.add("", "");
    sheet.add_score(formulation, &report.score, &report.info);
    if let Some(frustration) = score.frustration {
        sheet.add("Balance", format_args!("frustration {}", frustration.grouped()));
    }
    if let Some(ratio) = score.ratio().filter(|_| formulation == Formulation::MaxCut) {
        // Rounded down, so that only a cut that meets the bound shows as 100%.
        let percent = (ratio * 1e4).floor() / 1e2;
        sheet.add("Ratio", format_args!("{percent}% of the bound"));
    }
    if best.cut != score.cut {
        let found = if best.status == Status::Optimal { "is the optimum" } else { "was found" };
        let value = best.value().grouped();
        sheet.add("Better", format_args!("{value} {found}; maxcut solve --start improves a cut"));
    }
    spread.into_iter().for_each(|spread| sheet.add_spread(spread));
    sheet.0
}
