//! Sharing time among methods in proportion to their priorities.

/// A turn counts as at least so many seconds, even if the clock is too coarse to show it.
const LEAST_TURN: f64 = 1e-6;

/// The time that one method has had.
#[derive(Clone, Copy, Debug, Default)]
pub struct Account {
    /// By the clock.
    pub seconds: f64,
    /// The most by which a turn has overrun. That one may have been the machine's fault, as when a
    /// browser compiles the method or stops the page, so it is not counted.
    forgiven: f64,
    /// Counted seconds, each divided by the priority it had then. The least goes next.
    charged: f64,
    /// By how much its last two turns overran.
    overruns: [f64; 2],
}

impl Account {
    pub fn counted(&self) -> f64 {
        self.seconds - self.forgiven
    }

    /// By how much its next turn is likely to overrun. A single stall is not expected again.
    pub fn usual_overrun(&self) -> f64 {
        self.overruns[0].min(self.overruns[1])
    }

    /// Records a turn that was meant to last `allotted` seconds, and returns what counts of it.
    pub fn charge(&mut self, seconds: f64, allotted: f64, priority: f64) -> f64 {
        let (seconds, before) = (seconds.max(LEAST_TURN), self.counted());
        self.seconds += seconds;
        self.overruns = [self.overruns[1], (seconds - allotted).max(0.0)];
        self.forgiven = self.forgiven.max(seconds - allotted.max(LEAST_TURN));
        let counted = (self.counted() - before).max(0.0);
        self.charged += counted / priority;
        counted
    }
}

/// Who is furthest behind its share, among those whose priority is above zero.
pub fn most_owed(accounts: &[Account], priorities: &[f64]) -> Option<usize> {
    let live = (0..priorities.len()).filter(|&at| priorities[at] > 0.0);
    live.min_by(|&a, &b| accounts[a].charged.total_cmp(&accounts[b].charged))
}

/// The same, once the accounts answer to today's priorities.
pub fn next_turn(accounts: &mut [Account], priorities: &[f64]) -> Option<usize> {
    let next = most_owed(accounts, priorities)?;
    let least = accounts[next].charged;
    for (account, priority) in accounts.iter_mut().zip(priorities) {
        // One that has just taken the lead must not wait out what it was charged while behind,
        // and one that has been out saves nothing up.
        account.charged = account.charged.min(least + account.counted() / priority).max(least);
    }
    Some(next)
}
