//! Finding violated inequalities.
//!
//! Triangles are enumerated. Larger ones are too many, so they come from a local search that
//! starts at an inequality which already binds, perhaps adds two members, and then swaps one
//! member at a time for the vertex that points most against the sum of the others.

use super::inequality::{Inequality, MAX_MEMBERS, Priced};
use super::lagrangian::Gram;
use super::subproblem::Literal;
use crate::solve::bound::semidefinite::product::{LANES, add_scaled};
use crate::solve::deadline::Deadline;
use crate::solve::simd::with_widest_vectors;
use fastrand::Rng;
use rustc_hash::FxHashSet;

/// The low bits of a float that make way for a vertex's number when looking for a maximum.
const INDEX_MASK: i32 = (1 << 10) - 1;
pub const MAX_ORDER: usize = INDEX_MASK as usize + 1;

/// An inequality and its slack, which is negative.
type Violated = (f32, Inequality);

/// Drops the inequalities that have no price, and adds violated ones.
pub fn renew(pool: &mut Vec<Priced>, gram: &Gram, rng: &mut Rng, end: &Deadline) -> Vec<Priced> {
    pool.retain(|priced| priced.price > 0.0);
    let mut known: FxHashSet<Inequality> = pool.iter().map(|priced| priced.inequality).collect();
    let mut fresh = Vec::new();
    let mut admit = |mut found: Vec<Violated>, quota: f32| {
        found.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let worst = found.first().map_or(0.0, |first| first.0);
        let new = found.into_iter().filter(|&(_, inequality)| known.insert(inequality));
        let new = new.take((quota * gram.order as f32) as usize);
        fresh.extend(new.map(|(_, inequality)| Priced { inequality, price: 0.0 }));
        worst
    };
    let found = with_widest_vectors(
        #[inline(always)]
        || triangles(gram, end),
    );
    let worst = admit(found, 3.0_f32);
    if worst > -0.3_f32 && !pool.is_empty() {
        let found = with_widest_vectors(
            #[inline(always)]
            || larger(gram, pool, rng),
        );
        admit(found, 3.0_f32);
    }
    fresh
}

/// For each pair of vertices, the most violated triangle with a lower third vertex.
#[inline(always)]
fn triangles(gram: &Gram, end: &Deadline) -> Vec<Violated> {
    let mut found = Vec::new();
    for i in 2..gram.order {
        if i % LANES == 0 && end.has_passed() {
            break;
        }
        for j in 1..i {
            let (first, second, between) = (gram.row(i), gram.row(j), gram.row(i)[j]);
            let length = j.next_multiple_of(LANES);
            let mut most = 0;
            for (k, (a, b)) in (0..).zip(first[..length].iter().zip(&second[..length])) {
                let (plain, opposite) = ((a + b).abs() - between, (a - b).abs() + between);
                let excess = if plain > opposite { plain } else { opposite };
                most = most.max(tagged(excess, k));
            }
            let (k, slack) = ((most & INDEX_MASK) as usize, 1.0 - f32::from_bits(most as u32));
            if slack < -0.02_f32 {
                let (a, b) = (first[k], second[k]);
                let is_opposite = (a + b).abs() - between < (a - b).abs() + between;
                let second = Literal::new(j, is_opposite);
                let third = Literal::new(k, a + second.sign() * b > 0.0);
                found.push((slack, Inequality::new(&[Literal::new(i, false), second, third])));
            }
        }
    }
    found
}

/// Orders as `value` does, unless that is negative, and carries `index`.
#[inline(always)]
fn tagged(value: f32, index: i32) -> i32 {
    value.to_bits() as i32 & !INDEX_MASK | index
}

#[inline(always)]
fn larger(gram: &Gram, pool: &[Priced], rng: &mut Rng) -> Vec<Violated> {
    let mut found = Vec::new();
    let mut search = Search::new(gram);
    for _ in 0..(6.0_f32 * gram.order as f32) as usize {
        let start = pool[rng.u32(..pool.len() as u32) as usize].inequality;
        let size = start.members().len();
        let grows =
            size + 2 <= (7.0_f32 as usize).min(MAX_MEMBERS) && (size == 3 || rng.f32() < 0.5_f32);
        search.start_at(&start);
        if grows {
            search.add_random(rng);
            search.add_best();
        } else {
            search.remove(rng.u32(..size as u32) as usize);
            search.add_random(rng);
        }
        search.descend();
        let slack = search.slack();
        if slack < -0.02_f32 {
            found.push((slack, Inequality::new(&search.members)));
        }
    }
    found
}

struct Search<'a> {
    gram: &'a Gram<'a>,
    members: Vec<Literal>,
    /// Each vertex's inner product with the sum of the members.
    products: Vec<f32>,
    /// Each vertex's number, or a negative one for members.
    tags: Vec<i32>,
}

impl<'a> Search<'a> {
    fn new(gram: &'a Gram<'a>) -> Self {
        let stride = gram.row(0).len();
        let tags = (0..stride).map(|v| if v < gram.order { v as i32 } else { -1 }).collect();
        Self { gram, members: Vec::new(), products: vec![0.0; stride], tags }
    }

    #[inline(always)]
    fn start_at(&mut self, inequality: &Inequality) {
        self.members
            .drain(..)
            .for_each(|member| self.tags[member.vertex()] = member.vertex() as i32);
        self.products.fill(0.0);
        for &member in inequality.members() {
            self.add(member);
        }
    }

    #[inline(always)]
    fn shift(&mut self, literal: Literal) {
        let rows = self.gram.row(literal.vertex()).as_chunks::<LANES>().0;
        for (products, &row) in self.products.as_chunks_mut::<LANES>().0.iter_mut().zip(rows) {
            add_scaled(products, literal.sign(), &row);
        }
    }

    #[inline(always)]
    fn add(&mut self, literal: Literal) {
        self.shift(literal);
        self.tags[literal.vertex()] = -1;
        self.members.push(literal);
    }

    #[inline(always)]
    fn remove(&mut self, position: usize) -> Literal {
        let literal = self.members.remove(position);
        self.shift(literal.flipped_if(true));
        self.tags[literal.vertex()] = literal.vertex() as i32;
        literal
    }

    #[inline(always)]
    fn add_against(&mut self, vertex: usize) -> Literal {
        let literal = Literal::new(vertex, self.products[vertex] > 0.0);
        self.add(literal);
        literal
    }

    #[inline(always)]
    fn add_random(&mut self, rng: &mut Rng) {
        self.add_against(rng.u32(..self.gram.order as u32) as usize);
    }

    #[inline(always)]
    fn add_best(&mut self) -> Literal {
        let mut most = [0; LANES];
        let tags = self.tags.as_chunks::<LANES>().0;
        for (products, tags) in self.products.as_chunks::<LANES>().0.iter().zip(tags) {
            for lane in 0..LANES {
                most[lane] = most[lane].max(tagged(products[lane].abs(), tags[lane]));
            }
        }
        self.add_against((most.into_iter().fold(0, i32::max) & INDEX_MASK) as usize)
    }

    /// Replaces members in turn until none changes, or each has had a few chances.
    #[inline(always)]
    fn descend(&mut self) {
        let mut unchanged = 0;
        for _ in 0..3 * self.members.len() {
            unchanged = if self.remove(0) == self.add_best() { unchanged + 1 } else { 1 };
            if unchanged == self.members.len() {
                break;
            }
        }
    }

    #[inline(always)]
    fn slack(&self) -> f32 {
        let square: f32 = self.members.iter().map(|m| m.sign() * self.products[m.vertex()]).sum();
        (square - 1.0) / 2.0
    }
}
