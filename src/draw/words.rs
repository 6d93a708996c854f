//! What the parts of a picture are called, for a graph and for each kind of model.

use super::Scene;
use crate::graph::instance::Formulation;

pub struct Words {
    /// What is optimised.
    pub objective: &'static str,
    /// Sides A and B.
    pub sides: [&'static str; 2],
    /// An edge that is not [cut](Scene::is_cut), and one that is.
    pub edges: [&'static str; 2],
    /// A variable's own coefficient.
    pub field: &'static str,
    /// The pairs within side A, between the sides, and within side B.
    pub blocks: [&'static str; 3],
}

impl Scene {
    pub fn words(&self) -> &'static Words {
        match self.formulation {
            Formulation::MaxCut | Formulation::MinCut => &Words {
                objective: "cut",
                sides: ["A", "B"],
                edges: ["uncut", "cut"],
                field: "",
                blocks: ["within A", "cut", "within B"],
            },
            Formulation::Qubo(_) => &Words {
                objective: "objective",
                sides: ["zeros", "ones"],
                edges: ["inactive", "active"],
                field: "linear term",
                blocks: ["among zeros", "mixed", "among ones"],
            },
            Formulation::Ising(_) => &Words {
                objective: "energy",
                sides: ["up (+1)", "down (−1)"],
                edges: ["aligned", "opposed"],
                field: "field",
                blocks: ["both up", "opposed", "both down"],
            },
        }
    }
}
