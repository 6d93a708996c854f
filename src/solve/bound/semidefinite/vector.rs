//! Vector registers by name, for the kernels that the compiler does not vectorise well by itself.
//!
//! A kernel is written once, for any [`Vector`], and [`vectorised`] runs it with the widest kind
//! that the processor has.

use std::ops::{Add, Mul, Neg};

pub trait Vector: Copy {
    type Scalar: Copy
        + Default
        + Add<Output = Self::Scalar>
        + Mul<Output = Self::Scalar>
        + Neg<Output = Self::Scalar>;
    const LEN: usize;

    fn splat(value: Self::Scalar) -> Self;
    /// `self` times `factor` plus `addend`, rounded once or twice.
    fn mul_add(self, factor: Self, addend: Self) -> Self;
    fn add(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    /// The first `LEN` numbers of a slice.
    fn load(from: &[Self::Scalar]) -> Self;
    fn store(self, to: &mut [Self::Scalar]);

    #[inline(always)]
    fn zero() -> Self {
        Self::splat(Self::Scalar::default())
    }

    #[inline(always)]
    fn mul(self, factor: Self) -> Self {
        // Unlike a plain zero, this one changes no number, so the compiler drops the addition.
        self.mul_add(factor, Self::splat(-Self::Scalar::default()))
    }
}

/// Single-precision vectors, with what it takes to find the largest entry and its place.
pub trait Singles: Vector<Scalar = f32> {
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
}

macro_rules! singles {
    ($name:ident, $($method:ident: $operation:expr),*) => {
        // SAFETY: as for `Vector`.
        #[allow(unused_unsafe)]
        impl Singles for $name {$(
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(unsafe { $operation(self.0, other.0) })
            }
        )*}
    };
}

macro_rules! vector {
    ($name:ident($register:ty) = [$scalar:ty; $len:literal], $splat:expr, $mul_add:expr, $add:expr, $max:expr) => {
        #[derive(Clone, Copy)]
        pub struct $name($register);

        // SAFETY: a register is `LEN` scalars, in any state. The processor has these instructions,
        // since a wide type is named nowhere but in `vectorised`, after checking for them.
        #[allow(unused_unsafe)]
        impl Vector for $name {
            type Scalar = $scalar;
            const LEN: usize = $len;

            #[inline(always)]
            fn splat(value: $scalar) -> Self {
                Self(unsafe { $splat(value) })
            }

            #[inline(always)]
            fn mul_add(self, factor: Self, addend: Self) -> Self {
                Self(unsafe { $mul_add(self.0, factor.0, addend.0) })
            }

            #[inline(always)]
            fn add(self, other: Self) -> Self {
                Self(unsafe { $add(self.0, other.0) })
            }

            #[inline(always)]
            fn max(self, other: Self) -> Self {
                Self(unsafe { $max(self.0, other.0) })
            }

            #[inline(always)]
            fn load(from: &[$scalar]) -> Self {
                Self(unsafe { from[..$len].as_ptr().cast::<$register>().read_unaligned() })
            }

            #[inline(always)]
            fn store(self, to: &mut [$scalar]) {
                unsafe { to[..$len].as_mut_ptr().cast::<$register>().write_unaligned(self.0) }
            }
        }
    };
}

#[cfg(target_arch = "x86_64")]
#[doc(hidden)]
pub mod kinds {
    use super::{Singles, Vector};
    use std::arch::x86_64::*;

    vector!(
        F32x16(__m512) = [f32; 16],
        _mm512_set1_ps,
        _mm512_fmadd_ps,
        _mm512_add_ps,
        _mm512_max_ps
    );
    vector!(
        F64x8(__m512d) = [f64; 8],
        _mm512_set1_pd,
        _mm512_fmadd_pd,
        _mm512_add_pd,
        _mm512_max_pd
    );
    vector!(
        F32x8(__m256) = [f32; 8],
        _mm256_set1_ps,
        _mm256_fmadd_ps,
        _mm256_add_ps,
        _mm256_max_ps
    );
    vector!(
        F64x4(__m256d) = [f64; 4],
        _mm256_set1_pd,
        _mm256_fmadd_pd,
        _mm256_add_pd,
        _mm256_max_pd
    );
    vector!(
        F32x4(__m128) = [f32; 4],
        _mm_set1_ps,
        |a, b, c| _mm_add_ps(_mm_mul_ps(a, b), c),
        _mm_add_ps,
        _mm_max_ps
    );
    vector!(
        F64x2(__m128d) = [f64; 2],
        _mm_set1_pd,
        |a, b, c| _mm_add_pd(_mm_mul_pd(a, b), c),
        _mm_add_pd,
        _mm_max_pd
    );
    singles!(F32x16, and: _mm512_and_ps, or: _mm512_or_ps);
    singles!(F32x8, and: _mm256_and_ps, or: _mm256_or_ps);
    singles!(F32x4, and: _mm_and_ps, or: _mm_or_ps);

    #[inline(always)]
    pub fn transpose(
        [F32x4(mut a), F32x4(mut b), F32x4(mut c), F32x4(mut d)]: [F32x4; 4],
    ) -> [F32x4; 4] {
        // SAFETY: every x86-64 processor has SSE.
        unsafe { _MM_TRANSPOSE4_PS(&mut a, &mut b, &mut c, &mut d) };
        [F32x4(a), F32x4(b), F32x4(c), F32x4(d)]
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[doc(hidden)]
pub mod kinds {
    use super::{Singles, Vector};
    use std::arch::wasm32::*;

    vector!(
        F32x4(v128) = [f32; 4],
        f32x4_splat,
        |a, b, c| f32x4_add(f32x4_mul(a, b), c),
        f32x4_add,
        f32x4_pmax
    );
    vector!(
        F64x2(v128) = [f64; 2],
        f64x2_splat,
        |a, b, c| f64x2_add(f64x2_mul(a, b), c),
        f64x2_add,
        f64x2_pmax
    );
    singles!(F32x4, and: v128_and, or: v128_or);

    #[inline(always)]
    pub fn transpose(rows: [F32x4; 4]) -> [F32x4; 4] {
        let low = |a: F32x4, b: F32x4| F32x4(i32x4_shuffle::<0, 4, 1, 5>(a.0, b.0));
        let high = |a: F32x4, b: F32x4| F32x4(i32x4_shuffle::<2, 6, 3, 7>(a.0, b.0));
        let weave = |[a, b, c, d]: [F32x4; 4]| [low(a, c), high(a, c), low(b, d), high(b, d)];
        weave(weave(rows))
    }
}

#[cfg(not(any(target_arch = "x86_64", all(target_arch = "wasm32", target_feature = "simd128"))))]
#[doc(hidden)]
pub mod kinds {
    use super::{Add, Mul, Singles, Vector};
    use std::array::from_fn;

    vector!(
        F32x4([f32; 4]) = [f32; 4],
        |value| [value; 4],
        mul_add,
        lanewise(f32::add),
        lanewise(f32::max)
    );
    vector!(
        F64x2([f64; 2]) = [f64; 2],
        |value| [value; 2],
        mul_add,
        lanewise(f64::add),
        lanewise(f64::max)
    );
    singles!(
        F32x4,
        and: lanewise(|a, b| f32::from_bits(a.to_bits() & b.to_bits())),
        or: lanewise(|a, b| f32::from_bits(a.to_bits() | b.to_bits()))
    );

    #[inline(always)]
    fn lanewise<T: Copy, const N: usize>(
        operation: impl Fn(T, T) -> T,
    ) -> impl Fn([T; N], [T; N]) -> [T; N] {
        move |a, b| from_fn(|lane| operation(a[lane], b[lane]))
    }

    #[inline(always)]
    fn mul_add<T: Copy + Add<Output = T> + Mul<Output = T>, const N: usize>(
        a: [T; N],
        b: [T; N],
        c: [T; N],
    ) -> [T; N] {
        from_fn(|lane| a[lane] * b[lane] + c[lane])
    }

    #[inline(always)]
    pub fn transpose(rows: [F32x4; 4]) -> [F32x4; 4] {
        from_fn(|row| F32x4(from_fn(|column| rows[column].0[row])))
    }
}

/// Evaluates an expression with `$name` standing for the widest usable vector of `f32` or `f64`.
/// All that it calls with that type must be `#[inline(always)]`.
macro_rules! vectorised {
    (|$name:ident: f32| $body:expr) => {
        $crate::solve::bound::semidefinite::vector::vectorised!($name, F32x16, F32x8, F32x4, $body)
    };
    (|$name:ident: f64| $body:expr) => {
        $crate::solve::bound::semidefinite::vector::vectorised!($name, F64x8, F64x4, F64x2, $body)
    };
    ($name:ident, $widest:ident, $wide:ident, $narrow:ident, $body:expr) => {{
        use $crate::solve::bound::semidefinite::vector::kinds;
        use $crate::solve::simd;
        match simd::vector_bytes() {
            #[cfg(target_arch = "x86_64")]
            64 => simd::with_widest_vectors(
                #[inline(always)]
                || {
                    type $name = kinds::$widest;
                    $body
                },
            ),
            #[cfg(target_arch = "x86_64")]
            32 => simd::with_widest_vectors(
                #[inline(always)]
                || {
                    type $name = kinds::$wide;
                    $body
                },
            ),
            _ => {
                type $name = kinds::$narrow;
                $body
            }
        }
    }};
}

pub(crate) use vectorised;
