//! Alarms in order of time: a radix heap, which suits a clock that never runs backwards.
//! Ties ring in the order in which they were set, which keeps alternating trees shallow.

use crate::graph::Weight;
use std::collections::VecDeque;

const NEVER: Weight = Weight::MAX;

pub struct Alarms {
    now: Weight,
    /// The earliest time set for each alarm. Entries with another time are stale.
    due: Vec<Weight>,
    ringing: VecDeque<u32>,
    /// Later entries, by the highest bit in which their time differs from now.
    buckets: [Vec<(Weight, u32)>; Weight::BITS as usize],
}

impl Alarms {
    pub fn new(count: usize) -> Self {
        let buckets = std::array::from_fn(|_| Vec::new());
        Self { now: 0, due: vec![NEVER; count], ringing: VecDeque::new(), buckets }
    }

    #[inline]
    pub fn now(&self) -> Weight {
        self.now
    }

    /// Makes `alarm` ring after `delay`, unless it is set to ring sooner.
    #[inline]
    pub fn set(&mut self, alarm: u32, delay: Weight) {
        debug_assert!(delay >= 0, "an event was missed");
        let time = self.now + delay;
        if time < self.due[alarm as usize] {
            self.due[alarm as usize] = time;
            self.file(time, alarm);
        }
    }

    /// Moves the clock on to the next alarm.
    pub fn ring(&mut self) -> Option<u32> {
        loop {
            while let Some(alarm) = self.ringing.pop_front() {
                if self.due[alarm as usize] == self.now {
                    self.due[alarm as usize] = NEVER;
                    return Some(alarm);
                }
            }
            let first = self.buckets.iter().position(|bucket| !bucket.is_empty())?;
            let mut entries = std::mem::take(&mut self.buckets[first]);
            self.now = entries.iter().map(|&(time, _)| time).min()?;
            for (time, alarm) in entries.drain(..) {
                self.file(time, alarm);
            }
            self.buckets[first] = entries;
        }
    }

    #[inline]
    fn file(&mut self, time: Weight, alarm: u32) {
        match (time ^ self.now).checked_ilog2() {
            Some(bit) => self.buckets[bit as usize].push((time, alarm)),
            None => self.ringing.push_back(alarm),
        }
    }
}
