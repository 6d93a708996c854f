//! One node of the search: tighten its relaxation in rounds, then prune it or branch.

use super::certificate::{Certificate, cut_weight};
use super::inequality::{Inequality, Priced};
use super::lagrangian::{Gram, Lagrangian};
use super::separation::separate;
use super::subproblem::{Literal, Subproblem, Tie, Walk};
use crate::graph::Weight;
use crate::solve::bound::semidefinite::gaussian;
use crate::solve::bound::semidefinite::product::ROW_GROUP;
use crate::solve::deadline::Deadline;
use crate::solve::engine::Turn;
use crate::solve::incumbent::Incumbent;
use fastrand::Rng;
use rustc_hash::FxHashMap;

/// Up to this order, trying every cut is quicker than a relaxation.
const ENUMERATED_ORDER: usize = if cfg!(test) { 5 } else { 14 };
/// Single precision cannot tell bounds apart that differ by less than this share of the weights.
const RESOLUTION: f64 = 1e-6;

pub struct Node {
    /// No cut of this node weighs more.
    pub bound: Weight,
    pub depth: usize,
    /// What each vertex of the graph has become.
    literals: Vec<Literal>,
    rank: usize,
    /// `rank` numbers for each vertex of the subproblem.
    vectors: Vec<f32>,
    pool: Vec<Priced>,
    /// The estimated bound after each round so far.
    estimates: Vec<f64>,
    /// How far above its estimate the last certified bound lay.
    surplus: f64,
    /// How much the estimate rose when the inequalities were last made soft.
    softening: f64,
    rng: Rng,
}

pub enum Outcome {
    /// The node holds no cut better than the best.
    Closed,
    /// The node has work left.
    Open(Node),
    /// The more promising child is last.
    Branched([Node; 2]),
}

impl Node {
    pub fn root(best: &Incumbent, seed: u64) -> Self {
        let order = best.graph().vertex_count();
        let rank = ((3.2_f32 * (order as f32).sqrt()) as usize).next_multiple_of(ROW_GROUP);
        let rank = rank.clamp(ROW_GROUP, 128);
        let mut rng = Rng::with_seed(seed);
        Self {
            bound: best.bound(),
            depth: 0,
            literals: (0..order).map(|vertex| Literal::new(vertex, false)).collect(),
            rank,
            vectors: (0..order * rank)
                .map(|_| (rng.f32() - 0.5) * (12.0 / rank as f32).sqrt())
                .collect(),
            pool: Vec::new(),
            estimates: Vec::new(),
            surplus: 1e-3 * best.bound() as f64,
            softening: 0.0,
            rng,
        }
    }

    /// Roughly the memory that this node holds.
    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&*self.literals)
            + size_of_val(&*self.vectors)
            + size_of_val(&*self.pool)
    }

    /// Works on the node until it is settled or the turn is over.
    pub fn process(mut self, best: &Incumbent, turn: &Turn) -> Outcome {
        let subproblem = Subproblem::new(best.graph(), &self.literals);
        if subproblem.order <= ENUMERATED_ORDER {
            self.offer(&subproblem.enumerate(), best);
            return Outcome::Closed;
        }
        if let Some(tie) = subproblem.forced_tie() {
            return Outcome::Open(self.tied(tie, &subproblem, self.depth));
        }
        let mut lagrangian = Lagrangian::new(&subproblem, self.rank);
        lagrangian.place(&self.vectors);
        loop {
            let Some(estimate) = self.tighten(&subproblem, &mut lagrangian, &turn.end) else {
                return Outcome::Open(self);
            };
            if self.depth == 0 || self.estimates.len() == 1 {
                self.round(&subproblem, best);
            }
            let goal = best.cut() + best.step();
            let branches = self.has_stalled(&subproblem, goal as f64);
            let tie = branches.then(|| branching_tie(&subproblem, &lagrangian.gram()));
            let may_close = estimate + f64::from(1.0_f32) * self.softening < goal as f64;
            let reports = branches || self.depth == 0 && self.estimates.len() % 4 == 1;
            if estimate < goal as f64 {
                self.softening *= f64::from(0.7_f32);
            }
            if may_close || reports {
                self.certify(&subproblem, &mut lagrangian, goal, reports, &turn.end);
                lagrangian.place(&self.vectors);
            }
            if self.bound < goal {
                return Outcome::Closed;
            }
            if let Some(tie) = tie {
                let children = [tie.reversed(), tie];
                return Outcome::Branched(
                    children.map(|tie| self.tied(tie, &subproblem, self.depth + 1)),
                );
            }
            if self.depth == 0 {
                best.tighten(self.bound);
            }
            if turn.pause.has_passed() || best.is_proven() {
                return Outcome::Open(self);
            }
        }
    }

    /// Adds violated inequalities and moves the prices. Returns the estimated bound.
    fn tighten(
        &mut self,
        subproblem: &Subproblem,
        lagrangian: &mut Lagrangian,
        end: &Deadline,
    ) -> Option<f64> {
        let mut pool = self.pool.clone();
        if !self.estimates.is_empty() || 0.0_f32 > 0.0 && self.depth > 0 {
            pool.extend(separate(&self.pool, &lagrangian.gram(), &mut self.rng, end));
        }
        lagrangian.load(pool, 0.15_f32);
        for _ in 0..4.0_f32 as usize {
            lagrangian.minimise(5.0_f32 as usize, end)?;
            lagrangian.reprice();
        }
        (self.vectors, self.pool) = (lagrangian.vectors(), lagrangian.priced());
        let estimate = cut_weight(subproblem, lagrangian.estimate());
        self.estimates.push(estimate);
        Some(estimate)
    }

    /// Lowers the bound below `goal` if it can, and otherwise as far as it can if `reports`.
    ///
    /// While prices move, the vectors lag behind them and suggest a poor diagonal. So the prices
    /// are held, and the inequalities made soft, which lets the vectors settle in few steps.
    fn certify(
        &mut self,
        subproblem: &Subproblem,
        lagrangian: &mut Lagrangian,
        goal: Weight,
        reports: bool,
        end: &Deadline,
    ) -> Option<()> {
        lagrangian.load(self.pool.clone(), 0.04_f32);
        let mut steps = 20.0_f32 as usize;
        for attempt in 1.. {
            lagrangian.minimise(steps, end)?;
            steps = 10.0_f32 as usize * attempt;
            let estimate = cut_weight(subproblem, lagrangian.estimate());
            self.softening = (estimate - self.estimates.last()?).max(0.0);
            let certificate =
                Certificate::new(subproblem, &lagrangian.priced(), &lagrangian.vectors());
            if let Some(bound) = certificate.below(goal, end) {
                self.bound = bound;
                break;
            }
            if estimate + f64::from(0.3_f32) * self.softening >= goal as f64
                || attempt == 4.0_f32 as usize
            {
                if reports {
                    self.bound = certificate.improve(self.bound, &mut self.surplus, end);
                }
                break;
            }
        }
        Some(())
    }

    /// Whether more rounds at the recent pace would take longer than two children.
    fn has_stalled(&self, subproblem: &Subproblem, goal: f64) -> bool {
        let rounds = self.estimates.len();
        let least = if self.depth == 0 { 8 } else { 3.0_f32 as usize };
        if rounds < least {
            return false;
        }
        let estimate = self.estimates[rounds - 1];
        let span = (least - 1).min(4);
        let pace = (self.estimates[rounds - 1 - span] - estimate) / span as f64;
        let noise = RESOLUTION * subproblem.strengths.iter().sum::<Weight>() as f64;
        let horizon = if self.depth == 0 { 50.0_f32 } else { 4.0_f32 };
        if estimate < goal - noise {
            return rounds > least + 30.0_f32 as usize;
        }
        pace < noise || estimate - goal > f64::from(horizon) * pace || rounds > 200
    }

    /// Offers the cut of a random hyperplane, improved by single moves.
    fn round(&mut self, subproblem: &Subproblem, best: &Incumbent) {
        let normal: Vec<f32> = (0..self.rank).map(|_| gaussian(&mut self.rng)).collect();
        let height = |vector: &[f32]| vector.iter().zip(&normal).map(|(a, b)| a * b).sum::<f32>();
        let signs = self.vectors.chunks(self.rank).map(|v| if height(v) < 0.0 { -1 } else { 1 });
        let mut walk = Walk::new(subproblem, signs.collect());
        walk.descend();
        self.offer(&walk, best);
    }

    fn offer(&self, walk: &Walk, best: &Incumbent) {
        if walk.weight > best.cut() {
            best.offer(&walk.lift(&self.literals));
        }
    }

    /// The node with one more tie, starting from this one's vectors and prices.
    fn tied(&mut self, tie: Tie, subproblem: &Subproblem, depth: usize) -> Self {
        let mut vectors = self.vectors.clone();
        let gone: Vec<f32> =
            vectors.drain(tie.gone * self.rank..(tie.gone + 1) * self.rank).collect();
        let strength = |vertex: usize| subproblem.strengths[vertex] as f32 + 1.0;
        let share = strength(tie.gone) / (strength(tie.gone) + strength(tie.kept));
        let pull = if tie.is_opposite { -share } else { share };
        let kept = &mut vectors[tie.kept * self.rank..][..self.rank];
        kept.iter_mut().zip(gone).for_each(|(x, other)| *x = (1.0 - share) * *x + pull * other);
        // A dimension that the parent let shrink to nothing could never grow again.
        let noise = 0.02_f32;
        vectors.iter_mut().for_each(|x| *x += noise * (self.rng.f32() - 0.5));

        let mut prices: FxHashMap<Inequality, f32> = FxHashMap::default();
        prices.reserve(self.pool.len());
        for priced in &self.pool {
            if let Some(inequality) = priced.inequality.tied(tie) {
                *prices.entry(inequality).or_default() += priced.price;
            }
        }
        Self {
            depth,
            literals: self.literals.iter().map(|&literal| tie.rename(literal)).collect(),
            vectors,
            pool: prices
                .into_iter()
                .map(|(inequality, price)| Priced { inequality, price })
                .collect(),
            estimates: Vec::new(),
            rng: self.rng.fork(),
            ..*self
        }
    }
}

/// The pair of heavy vertices that the relaxation is least sure about, tied as it leans.
fn branching_tie(subproblem: &Subproblem, gram: &Gram) -> Tie {
    let order = subproblem.order;
    let heft: Vec<f32> = (0..order)
        .map(|v| {
            let w = subproblem.row(v).iter().map(|&w| (w as f32).powi(2)).sum::<f32>().sqrt();
            let c = gram.row(v).iter().map(|x| x * x).sum::<f32>();
            w.powf(1.0_f32) * c.powf(1.0_f32)
        })
        .collect();
    let mut choice = (f32::MIN, Tie::new(0, 1, false));
    for i in 0..order {
        for (j, &product) in gram.row(i)[..i].iter().enumerate() {
            let score = heft[i] * heft[j] * (1.001 - product.abs()).powf(1.0_f32);
            if score > choice.0 {
                choice = (score, Tie::new(i, j, product < 0.0));
            }
        }
    }
    choice.1
}
