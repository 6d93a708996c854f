//! Choosing the vector instructions at run time.
//!
//! A kernel is compiled once for each set of instructions, within a function that may use
//! them. A browser always has simd128, fixed when the page is built.

/// The width of the widest usable vectors: 16, 32 or 64 bytes. The environment variable
/// `MAXCUT_VECTOR_BITS` lowers it, so that the command can be compared with a browser.
pub fn vector_bytes() -> usize {
    static BYTES: std::sync::LazyLock<usize> = std::sync::LazyLock::new(|| {
        let cap = std::env::var("MAXCUT_VECTOR_BITS").ok().and_then(|bits| bits.parse().ok());
        let allowed = |bytes: &usize| {
            *bytes <= detected_bytes() && cap.is_none_or(|bits: usize| 8 * bytes <= bits)
        };
        [64, 32].into_iter().find(allowed).unwrap_or(16)
    });
    *BYTES
}

fn detected_bytes() -> usize {
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::is_x86_feature_detected as has;
        if has!("avx2") && has!("fma") {
            let wide = has!("avx512f") && has!("avx512bw") && has!("avx512vl") && has!("avx512dq");
            return if wide { 64 } else { 32 };
        }
    }
    16
}

/// Runs `kernel` compiled for the widest usable vectors. That holds only for inlined code, so
/// mark the closure and all that it calls `#[inline(always)]`.
#[inline(always)]
pub fn with_widest_vectors<T>(kernel: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2,fma,avx512f,avx512bw,avx512vl,avx512dq")]
        fn avx512<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        #[target_feature(enable = "avx2,fma")]
        fn avx2<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `vector_bytes` gives a width only if the processor has each feature named above.
        match vector_bytes() {
            64 => return unsafe { avx512(kernel) },
            32 => return unsafe { avx2(kernel) },
            _ => {}
        }
    }
    kernel()
}

/// Starts loading an address into the cache, where the processor can. Any address will do.
#[inline(always)]
pub fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch reads nothing and cannot fault, and every x86-64 processor has it.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// `value`, but at most `high`, and then at least `low`.
///
/// This and [`if_below`] take no branch. A browser makes a branch of any choice between two single
/// floats, so there they are made in vectors.
#[inline(always)]
pub fn clamped(value: f64, low: f64, high: f64) -> f64 {
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    {
        use std::arch::wasm32::*;
        let capped = f64x2_pmin(f64x2_splat(high), f64x2_splat(value));
        f64x2_extract_lane::<0>(f64x2_pmax(f64x2_splat(low), capped))
    }
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    {
        // Unlike `min` and `max`, these compile to one instruction each.
        let capped = if value < high { value } else { high };
        if capped > low { capped } else { low }
    }
}

/// `value` if `probe` is below `limit`, and otherwise zero.
#[inline(always)]
pub fn if_below(probe: f64, limit: f64, value: f64) -> f64 {
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    {
        use std::arch::wasm32::*;
        let mask = f64x2_lt(f64x2_splat(probe), f64x2_splat(limit));
        f64x2_extract_lane::<0>(v128_and(mask, f64x2_splat(value)))
    }
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    f64::from_bits(value.to_bits() & u64::from(probe < limit).wrapping_neg())
}
