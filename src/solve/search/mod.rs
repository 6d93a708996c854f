//! Finding good cuts without proof.

mod descent;

pub use descent::descend;

use super::incumbent::Incumbent;

/// A short search that gives an exact method a cut to prune by.
pub fn local_search(best: &Incumbent, seed: u64) {
    for attempt in 0..32 {
        let mut rng = fastrand::Rng::with_seed(seed + attempt);
        let mut sides: Vec<_> =
            best.graph().vertices().map(|_| crate::graph::Side::A.flipped_if(rng.bool())).collect();
        descend(best.graph(), &mut sides);
        best.offer(&sides);
    }
}
