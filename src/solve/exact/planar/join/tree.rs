//! Alternating trees. An unmatched root grows; a matched pair that it touches joins the tree, the
//! nearer region shrinking to make room and its mate growing. When two trees meet, the matching is
//! flipped along the path between their roots and both come to rest.

use super::Matcher;
use super::flood::{Pace, RegionId, SINK};
use super::paths::Route;

impl Matcher<'_> {
    /// The growing region at the start of `route` has met the region at its end.
    pub(super) fn touch(&mut self, route: Route) {
        let (near, far) = (self.flood.owner(route.from), self.flood.owner(route.to));
        let tree = self.role(near).tree;
        if far == SINK {
            self.augment(&[route]);
        } else if self.flood.pace(far) == Pace::Growing {
            if self.role(far).tree == tree {
                self.form_blossom(route);
            } else {
                self.augment(&[route, route.reversed()]);
            }
        } else if let Some(mate) = self.mate_of(far).filter(|&mate| mate != SINK) {
            self.role(far).parent = route.reversed();
            self.recruit(far, tree, Pace::Shrinking);
            self.recruit(mate, tree, Pace::Growing);
            self.flood.watch_area(mate);
        } else {
            self.role(far).mate = Some(route.reversed());
            self.augment(&[route]);
        }
    }

    pub(super) fn recruit(&mut self, region: RegionId, tree: RegionId, pace: Pace) {
        self.role(region).tree = tree;
        self.recruits[tree as usize].push(region);
        self.flood.set_pace(region, pace);
    }

    /// The two routes from a growing region up to the next, unless it is the root.
    pub(super) fn climb(&self, region: RegionId) -> Option<[Route; 2]> {
        let mate = self.roles[region as usize].mate?;
        Some([mate, self.roles[self.flood.owner(mate.to) as usize].parent])
    }

    fn mate_of(&self, region: RegionId) -> Option<RegionId> {
        self.roles[region as usize].mate.map(|mate| self.flood.owner(mate.to))
    }

    /// Matches the region at the start of each route along it, and brings its tree to rest.
    fn augment(&mut self, routes: &[Route]) {
        let mut stopped_shrinking = Vec::new();
        for &route in routes {
            let tree = self.role(self.flood.owner(route.from)).tree;
            self.flip_to_root(route);
            for region in
                std::mem::take(&mut self.recruits[tree as usize]).into_iter().chain([tree])
            {
                if self.role(region).tree == tree {
                    if self.flood.pace(region) == Pace::Shrinking {
                        stopped_shrinking.push(region);
                    }
                    self.flood.set_pace(region, Pace::Still);
                }
            }
            self.unmatched -= 1;
        }
        for region in stopped_shrinking {
            self.flood.watch_area(region);
        }
    }

    fn flip_to_root(&mut self, mut route: Route) {
        loop {
            let region = self.flood.owner(route.from);
            let above = self.climb(region);
            self.role(region).mate = Some(route);
            let Some([_, parent]) = above else { return };
            self.role(self.flood.owner(parent.from)).mate = Some(parent);
            route = parent.reversed();
        }
    }
}
