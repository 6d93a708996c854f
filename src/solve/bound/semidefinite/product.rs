//! Matrix products, a register-sized tile at a time.
//!
//! A tile of the result stays in vector registers while the shared dimension runs past, so each
//! number loaded feeds several multiplications. The tile's shape follows the vector width.

use super::vector::kinds::{F32x4, transpose};
use super::vector::{Singles, Vector, vectorised};
use std::ops::{Add, Deref, DerefMut, Mul};

/// Row lengths of `f32` matrices are multiples of this.
pub const LANES: usize = 16;
/// Row counts of `f32` factors are multiples of this.
pub const ROW_GROUP: usize = 4;
/// The order of the square blocks that [`subtract_product`] works on.
pub const BLOCK: usize = 32;

const CACHE_LINE: usize = 64;

/// Numbers that start on a cache line, so that no vector straddles two.
pub struct Aligned<T> {
    storage: Vec<T>,
    start: usize,
}

impl<T: Copy + Default> Aligned<T> {
    pub fn zeros(len: usize) -> Self {
        let spare = CACHE_LINE / size_of::<T>();
        let mut storage = vec![T::default(); len + spare];
        let start = storage.as_ptr().align_offset(CACHE_LINE).min(spare);
        storage.truncate(start + len);
        Self { storage, start }
    }
}

impl<T: Copy + Default> Clone for Aligned<T> {
    fn clone(&self) -> Self {
        let mut copy = Self::zeros(self.len());
        copy.copy_from_slice(self);
        copy
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.storage[self.start..]
    }
}

impl<T> DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.storage[self.start..]
    }
}

/// Adds `factor` times `source` to `target`.
#[inline(always)]
pub fn add_scaled<T: Copy + Add<Output = T> + Mul<Output = T>>(
    target: &mut [T],
    factor: T,
    source: &[T],
) {
    for (target, &source) in target.iter_mut().zip(source) {
        *target = *target + factor * source;
    }
}

/// The sum of a vector's lanes.
#[inline(always)]
pub fn lane_sum<V: Singles>(vector: V) -> f32 {
    let mut lanes = [0.0; LANES];
    vector.store(&mut lanes);
    let mut sum = F32x4::load(&lanes);
    for quad in 1..V::LEN / 4 {
        sum = F32x4::load(&lanes[4 * quad..]).mul_add(F32x4::splat(1.0), sum);
    }
    sum.store(&mut lanes);
    (lanes[0] + lanes[2]) + (lanes[1] + lanes[3])
}

/// The largest of a vector's lanes.
#[inline(always)]
pub fn lane_max<V: Singles>(vector: V) -> f32 {
    let mut lanes = [0.0; LANES];
    vector.store(&mut lanes);
    let mut most = F32x4::load(&lanes);
    for quad in 1..V::LEN / 4 {
        most = most.max(F32x4::load(&lanes[4 * quad..]));
    }
    // Between single floats a browser would branch.
    let [a, b, c, d] = transpose([most; 4]);
    a.max(b).max(c.max(d)).store(&mut lanes);
    lanes[0]
}

/// A piece of a product: `ROWS` rows of `WIDTH` vectors.
struct Tile<V, const ROWS: usize, const WIDTH: usize>([[V; WIDTH]; ROWS]);

impl<V: Vector, const ROWS: usize, const WIDTH: usize> Tile<V, ROWS, WIDTH> {
    const COLUMNS: usize = WIDTH * V::LEN;

    #[inline(always)]
    fn zero() -> Self {
        Self([[V::zero(); WIDTH]; ROWS])
    }

    /// Adds the outer product of a column and a row.
    #[inline(always)]
    fn accumulate(&mut self, column: impl Fn(usize) -> V::Scalar, row: &[V::Scalar]) {
        let row = &row[..Self::COLUMNS];
        for i in 0..ROWS {
            let factor = V::splat(column(i));
            for j in 0..WIDTH {
                self.0[i][j] = V::load(&row[j * V::LEN..]).mul_add(factor, self.0[i][j]);
            }
        }
    }

    #[inline(always)]
    fn store(&self, corner: &mut [V::Scalar], stride: usize) {
        for i in 0..ROWS {
            for j in 0..WIDTH {
                self.0[i][j].store(&mut corner[i * stride + j * V::LEN..]);
            }
        }
    }
}

/// Subtracts `left`ᵀ·`right` from `target`, all of them blocks stored by rows.
pub fn subtract_product(target: &mut [f64], left: &[f64], right: &[f64]) {
    vectorised!(|V: f64| match V::LEN {
        8 => subtract_tiles::<V, 4>(target, left, right),
        _ => subtract_tiles::<V, 2>(target, left, right),
    });
}

#[inline(always)]
fn subtract_tiles<V: Vector<Scalar = f64>, const WIDTH: usize>(
    target: &mut [f64],
    left: &[f64],
    right: &[f64],
) {
    let (target, left, right) =
        (&mut target[..BLOCK * BLOCK], &left[..BLOCK * BLOCK], &right[..BLOCK * BLOCK]);
    for i in (0..BLOCK / 4).map(|group| 4 * group) {
        for j in (0..BLOCK / (WIDTH * V::LEN)).map(|group| group * WIDTH * V::LEN) {
            let mut tile = Tile::<V, 4, WIDTH>::zero();
            for k in 0..BLOCK {
                tile.accumulate(|row| left[k * BLOCK + i + row], &right[k * BLOCK + j..]);
            }
            for row in 0..4 {
                for part in 0..WIDTH {
                    let entries = &mut target[(i + row) * BLOCK + j + part * V::LEN..];
                    tile.0[row][part].mul_add(V::splat(-1.0), V::load(entries)).store(entries);
                }
            }
        }
    }
}

/// Writes `factor`ᵀ·`factor` to `gram`, at least on and below the diagonal of its first `order`
/// rows. Rows of both are `stride` long.
pub fn lower_gram(gram: &mut [f32], factor: &[f32], order: usize, stride: usize) {
    vectorised!(|V: f32| match V::LEN {
        LANES => gram_tiles::<V, 8, 1>(gram, factor, order, stride),
        _ => gram_tiles::<V, 4, 2>(gram, factor, order, stride),
    });
}

#[inline(always)]
fn gram_tiles<V: Singles, const ROWS: usize, const WIDTH: usize>(
    gram: &mut [f32],
    factor: &[f32],
    order: usize,
    stride: usize,
) {
    for i in (0..order).step_by(ROWS) {
        for j in (0..i + ROWS).step_by(WIDTH * V::LEN) {
            let mut tile = Tile::<V, ROWS, WIDTH>::zero();
            let mut rest = factor;
            while let Some((row, later)) = rest.split_at_checked(stride) {
                let column = &row[i..][..ROWS];
                tile.accumulate(|at| column[at], &row[j..]);
                rest = later;
            }
            tile.store(&mut gram[i * stride + j..], stride);
        }
    }
}

/// Writes `factor`·`square` to `product`, where `square` has `order` rows. All rows are `stride`
/// long.
pub fn multiply(product: &mut [f32], factor: &[f32], square: &[f32], order: usize, stride: usize) {
    let square = &square[..order * stride];
    let groups = product.chunks_mut(ROW_GROUP * stride).zip(factor.chunks(ROW_GROUP * stride));
    vectorised!(|V: f32| for (product, factor) in groups {
        let mut column = 0;
        if V::LEN == LANES {
            column = product_tiles::<V, 4>(product, factor, square, column, stride);
        }
        if V::LEN >= 8 {
            column = product_tiles::<V, 3>(product, factor, square, column, stride);
        }
        column = product_tiles::<V, 2>(product, factor, square, column, stride);
        product_tiles::<V, 1>(product, factor, square, column, stride);
    });
}

/// Fills as many tiles as are needed and fit, from `column` on, and returns the next column.
#[inline(always)]
fn product_tiles<V: Singles, const WIDTH: usize>(
    product: &mut [f32],
    factor: &[f32],
    square: &[f32],
    mut column: usize,
    stride: usize,
) -> usize {
    let order = square.len() / stride;
    let row = |at: usize| &factor[at * stride..][..order];
    let rows: [_; ROW_GROUP] = [row(0), row(1), row(2), row(3)];
    while column + (WIDTH - 1) * V::LEN < order {
        let mut tile = Tile::<V, ROW_GROUP, WIDTH>::zero();
        let mut rest = square;
        #[expect(clippy::needless_range_loop, reason = "`k` runs along all the rows at once")]
        for k in 0..order {
            let line;
            (line, rest) = rest.split_at(stride);
            tile.accumulate(|at| rows[at][k], &line[column..]);
        }
        tile.store(&mut product[column..], stride);
        column += WIDTH * V::LEN;
    }
    column
}

/// Copies the lower triangle of a matrix to the upper.
pub fn mirror(matrix: &mut [f32], order: usize, stride: usize) {
    for i in (0..order).step_by(4) {
        let (above, rows) = matrix.split_at_mut(i * stride);
        let row = |at: usize| rows[at * stride..][..i].as_chunks::<4>().0;
        let (a, b, c, d) = (row(0), row(1), row(2), row(3));
        for j in 0..i / 4 {
            let columns = transpose([&a[j], &b[j], &c[j], &d[j]].map(|quad| F32x4::load(quad)));
            Tile(columns.map(|column| [column])).store(&mut above[4 * j * stride + i..], stride);
        }
        for (high, low) in [(1, 0), (2, 0), (2, 1), (3, 0), (3, 1), (3, 2)] {
            rows[low * stride + i + high] = rows[high * stride + i + low];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::bound::semidefinite::vector::kinds::F64x2;

    /// Small integers, whose products and sums are exact.
    fn integers<T: From<i8>>(len: usize, seed: u64) -> Vec<T> {
        let mut rng = fastrand::Rng::with_seed(seed);
        (0..len).map(|_| rng.i8(-9..=9).into()).collect()
    }

    #[test]
    fn block_products_are_right_in_the_widest_and_the_narrowest_vectors() {
        let [start, left, right] = [1, 2, 3].map(|seed| integers::<f64>(BLOCK * BLOCK, seed));
        let (mut widest, mut narrowest) = (start.clone(), start.clone());
        subtract_product(&mut widest, &left, &right);
        subtract_tiles::<F64x2, 2>(&mut narrowest, &left, &right);
        for at in 0..BLOCK * BLOCK {
            let term = |k: usize| left[k * BLOCK + at / BLOCK] * right[k * BLOCK + at % BLOCK];
            let expected = start[at] - (0..BLOCK).map(term).sum::<f64>();
            assert_eq!((widest[at], narrowest[at]), (expected, expected));
        }
    }

    #[test]
    fn a_factor_times_its_gram_matrix_is_right_at_awkward_orders() {
        const RANK: usize = 2 * ROW_GROUP;
        for order in [1_usize, 15, 16, 17, 50, 100] {
            let stride = order.next_multiple_of(LANES);
            let factor = integers::<f32>(RANK * stride, order as u64);
            let (mut gram, mut product) = (vec![0.0; stride * stride], vec![0.0; RANK * stride]);
            lower_gram(&mut gram, &factor, order, stride);
            mirror(&mut gram, order, stride);
            multiply(&mut product, &factor, &gram, order, stride);
            let at = |row: usize, column: usize| factor[row * stride + column];
            let inner = |i, j| (0..RANK).map(|k| at(k, i) * at(k, j)).sum::<f32>();
            for (row, j) in (0..RANK * order).map(|entry| (entry / order, entry % order)) {
                let expected: f32 = (0..order).map(|i| at(row, i) * inner(i, j)).sum();
                assert_eq!(product[row * stride + j], expected, "order {order}");
            }
        }
    }
}
