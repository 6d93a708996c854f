//! Finding violated inequalities.
//!
//! Triangles are enumerated. Larger ones are too many, so they come from a local search that
//! starts at an inequality which already binds, perhaps adds two members, and then swaps one
//! member at a time for the vertex that points most against the sum of the others.

use super::inequality::{Dualised, Inequality, MAX_MEMBERS};
use super::lagrangian::Gram;
use super::subproblem::Spin;
use super::tuning::Tuning;
use crate::solve::bound::semidefinite::product::{Aligned, LANES, lane_max};
use crate::solve::bound::semidefinite::vector::{Singles, vectorised};
use crate::solve::deadline::Deadline;
use fastrand::Rng;
use rustc_hash::FxHashSet;

/// How often a search may try to replace each member.
const PASSES: usize = 2;
/// A smaller violation is not worth an inequality's cost.
const LEAST_VIOLATION: f32 = 0.04;

/// The low bits of a float make way for a vertex's number, so that a maximum tells its place.
const INDEX_BITS: u32 = (1 << 10) - 1;
const HIGH_MAGNITUDE: f32 = f32::from_bits(!(1 << 31) & !INDEX_BITS);
pub const MAX_ORDER: usize = INDEX_BITS as usize + 1;

/// An inequality and by how much it is violated.
type Violated = (f32, Inequality);

/// Violated inequalities that are not in the pool.
pub fn separate(
    pool: &[Dualised],
    gram: &Gram,
    tuning: &Tuning,
    rng: &mut Rng,
    end: &Deadline,
) -> Vec<Dualised> {
    let mut known = FxHashSet::with_capacity_and_hasher(2 * pool.len(), Default::default());
    known.extend(pool.iter().map(|dualised| dualised.inequality));
    let mut fresh = Vec::new();
    let mut admit = |mut found: Vec<Violated>| {
        found.sort_unstable_by_key(|(violation, _)| !violation.to_bits());
        let new = found.into_iter().filter(|&(_, inequality)| known.insert(inequality));
        let new = new.take(tuning.new_per_vertex * gram.order);
        fresh.extend(new.map(|(_, inequality)| Dualised { inequality, multiplier: 0.0 }));
    };
    let mut search = Search::new(gram, tuning);
    admit(vectorised!(|V: f32| search.triangles::<V>(end)));
    if !pool.is_empty() {
        admit(vectorised!(|V: f32| search.larger::<V>(pool, rng)));
    }
    fresh
}

struct Search<'a> {
    gram: &'a Gram<'a>,
    tuning: &'a Tuning,
    /// Each vertex's number, as the bits of a float.
    numbers: Aligned<f32>,
    members: Vec<Spin>,
    /// Each vertex's inner product with the sum of the members.
    products: Aligned<f32>,
    /// [`HIGH_MAGNITUDE`], or zero for members.
    masks: Aligned<f32>,
}

impl<'a> Search<'a> {
    fn new(gram: &'a Gram<'a>, tuning: &'a Tuning) -> Self {
        let [mut numbers, products, mut masks] =
            [(); 3].map(|()| Aligned::zeros(gram.row(0).len()));
        (0..).zip(&mut numbers[..gram.order]).for_each(|(vertex, to)| *to = f32::from_bits(vertex));
        masks[..gram.order].fill(HIGH_MAGNITUDE);
        Self { gram, tuning, numbers, members: Vec::new(), products, masks }
    }

    /// For each pair of vertices, the most violated triangle with a lower third vertex.
    #[inline(always)]
    fn triangles<V: Singles>(&self, end: &Deadline) -> Vec<Violated> {
        let (mut found, mut least) = (Vec::new(), LEAST_VIOLATION);
        // A browser would load a constant anew in each turn of the loop.
        let high = V::splat(std::hint::black_box(HIGH_MAGNITUDE));
        let (index, minus) = (V::splat(f32::from_bits(INDEX_BITS)), V::splat(-1.0));
        let numbers = self.numbers.as_chunks::<LANES>().0;
        let enough = 2 * self.tuning.new_per_vertex * self.gram.order;
        for i in 2..self.gram.order {
            if i % LANES == 0 && end.has_passed() {
                break;
            }
            for j in 1..i {
                let (first, second) = (self.gram.row(i), self.gram.row(j));
                let (mut sums, mut differences) = (V::zero(), V::zero());
                let [left, right] = [first, second].map(|row| row.as_chunks::<LANES>().0);
                for ((a, b), numbers) in left[..j.div_ceil(LANES)].iter().zip(right).zip(numbers) {
                    for at in (0..LANES / V::LEN).map(|part| part * V::LEN) {
                        let [a, b, numbers] =
                            [V::load(&a[at..]), V::load(&b[at..]), V::load(&numbers[at..])];
                        sums = sums.max(a.add(b).and(high).or(numbers));
                        differences = differences.max(b.mul_add(minus, a).and(high).or(numbers));
                    }
                }
                // One that turns negative is below 1 in size, and so hides no violation.
                let plain = sums.add(V::splat(-first[j])).and(high).or(sums.and(index));
                let opposite =
                    differences.add(V::splat(first[j])).and(high).or(differences.and(index));
                let most = lane_max(plain.max(opposite));
                if most - 1.0 > least {
                    let k = (most.to_bits() & INDEX_BITS) as usize;
                    let (a, b, between) = (first[k], second[k], first[j]);
                    let second = Spin::new(j, (a + b).abs() - between < (a - b).abs() + between);
                    let third = Spin::new(k, a + second.sign() * b > 0.0);
                    found.push((most - 1.0, [third, second, Spin::new(i, false)]));
                }
            }
            if found.len() > 2 * enough || found.len() > enough && i + 1 == self.gram.order {
                least = found.select_nth_unstable_by_key(enough, |entry| !entry.0.to_bits()).1.0;
                found.truncate(enough);
            }
        }
        found
            .into_iter()
            .map(|(violation, members)| (violation, Inequality::new(&members)))
            .collect()
    }

    #[inline(always)]
    fn larger<V: Singles>(&mut self, pool: &[Dualised], rng: &mut Rng) -> Vec<Violated> {
        let mut found = Vec::new();
        for _ in 0..self.tuning.searches_per_vertex * self.gram.order {
            let start = pool[rng.u32(..pool.len() as u32) as usize].inequality;
            let size = start.members().len();
            let grows = size < MAX_MEMBERS && (size == 3 || rng.f32() < self.tuning.growth_chance);
            self.members.drain(..).for_each(|member| self.masks[member.vertex()] = HIGH_MAGNITUDE);
            self.products.fill(0.0);
            let dropped = if grows { size } else { rng.u32(..size as u32) as usize };
            for (_, &member) in start.members().iter().enumerate().filter(|&(at, _)| at != dropped)
            {
                self.add::<V>(member);
            }
            let stranger = rng.u32(..self.gram.order as u32) as usize;
            self.add::<V>(Spin::new(stranger, self.products[stranger] > 0.0));
            if grows {
                self.add::<V>(self.best_addition::<V>(0, 0.0));
            }
            self.descend::<V>();
            let square: f32 =
                self.members.iter().map(|m| m.sign() * self.products[m.vertex()]).sum();
            let violation = (1.0 - square) / 2.0;
            if violation > LEAST_VIOLATION {
                found.push((violation, Inequality::new(&self.members)));
            }
        }
        found
    }

    /// Replaces members in turn until none changes, or each has had a few chances.
    #[inline(always)]
    fn descend<V: Singles>(&mut self) {
        let (size, mut unchanged) = (self.members.len(), 0);
        for position in (0..size).cycle().take(PASSES * size) {
            let old = self.members[position];
            let new = self.best_addition::<V>(old.vertex(), old.sign());
            unchanged += 1;
            if self.alignment(new, old) < self.alignment(old, old) {
                self.shift::<V>(old.flipped_if(true), HIGH_MAGNITUDE);
                self.shift::<V>(new, 0.0);
                (self.members[position], unchanged) = (new, 1);
            }
            if unchanged == size {
                break;
            }
        }
    }

    /// The inner product of `spin` with the sum of all members but one.
    #[inline(always)]
    fn alignment(&self, spin: Spin, without: Spin) -> f32 {
        let own = without.sign() * self.gram.row(without.vertex())[spin.vertex()];
        spin.sign() * (self.products[spin.vertex()] - own)
    }

    /// The outsider that points most against the members' sum less `sign` times `vertex`.
    #[inline(always)]
    fn best_addition<V: Singles>(&self, vertex: usize, sign: f32) -> Spin {
        let row = self.gram.row(vertex);
        let (products, masks, numbers) =
            (&self.products[..row.len()], &self.masks[..row.len()], &self.numbers[..row.len()]);
        let mut most = V::zero();
        for part in 0..row.len() / V::LEN {
            let at = part * V::LEN;
            let product = V::load(&row[at..]).mul_add(V::splat(-sign), V::load(&products[at..]));
            most = most.max(product.and(V::load(&masks[at..])).or(V::load(&numbers[at..])));
        }
        let best = (lane_max(most).to_bits() & INDEX_BITS) as usize;
        Spin::new(best, products[best] > sign * row[best])
    }

    #[inline(always)]
    fn add<V: Singles>(&mut self, spin: Spin) {
        self.shift::<V>(spin, 0.0);
        self.members.push(spin);
    }

    /// Adds a spin to the sum, and sets its vertex's mask.
    #[inline(always)]
    fn shift<V: Singles>(&mut self, spin: Spin, mask: f32) {
        let (row, sign) = (self.gram.row(spin.vertex()), V::splat(spin.sign()));
        let products = &mut self.products[..row.len()];
        for at in (0..row.len() / V::LEN).map(|part| part * V::LEN) {
            V::load(&row[at..]).mul_add(sign, V::load(&products[at..])).store(&mut products[at..]);
        }
        self.masks[spin.vertex()] = mask;
    }
}
