//! Keeps frames from piling up in the buffers of a slow link, which take far more than they can carry.
//!
//! Now and then a frame ends with the VT100's status query. A terminal answers only once it has drawn all that came
//! before, so frames can be skipped until it has caught up. One that never answers is never waited for.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

const QUERY: &[u8] = b"\x1b[5n";
/// How many bytes go out between queries, and how many may follow one that is unanswered.
const WINDOW: usize = 2048;
/// After this long, frames wait for an answer no more.
const PATIENCE: Duration = Duration::from_secs(3);
/// How long after a query the way out waits for its answer, from a terminal that has answered before.
const LONGEST_LAG: Duration = Duration::from_secs(15);
/// The same, from one that has yet to answer and may never do.
const FIRST_LAG: Duration = Duration::from_secs(4);

#[derive(Debug, Default)]
pub(super) struct Pacer {
    is_answering: bool,
    /// When the newest query went out, until an answer comes.
    asked_at: Option<Instant>,
    /// When each unanswered query went out, oldest first.
    unanswered: VecDeque<Instant>,
    sent_since_query: usize,
}

impl Pacer {
    /// Counts a frame, and adds a query to it if one is due.
    pub(super) fn stamp(&mut self, frame: &mut Vec<u8>, now: Instant) {
        self.sent_since_query += frame.len();
        let may_ask = self.asked_at.is_none_or(|asked| self.is_answering && now >= asked + PATIENCE);
        if may_ask && (self.sent_since_query >= WINDOW || !self.is_answering) && !frame.is_empty() {
            frame.extend(QUERY);
            (self.asked_at, self.sent_since_query) = (Some(now), 0);
            self.unanswered.push_back(now);
        }
    }

    pub(super) fn take_answer(&mut self) {
        (self.is_answering, self.asked_at) = (true, None);
        self.unanswered.pop_front();
    }

    /// Until when the next frame should wait for the terminal, if it should.
    pub(super) fn hold_until(&self) -> Option<Instant> {
        self.asked_at.filter(|_| self.is_answering && self.sent_since_query >= WINDOW).map(|asked| asked + PATIENCE)
    }

    /// Until when an answer may still be on its way, which would be typed at the shell if nobody took it.
    pub(super) fn last_answer_by(&self) -> Option<Instant> {
        self.unanswered.back().map(|&asked| asked + if self.is_answering { LONGEST_LAG } else { FIRST_LAG })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn queries(pacer: &mut Pacer, bytes: usize, now: Instant) -> bool {
        let mut frame = vec![b'x'; bytes];
        pacer.stamp(&mut frame, now);
        frame.ends_with(QUERY)
    }

    #[test]
    fn frames_wait_for_a_terminal_that_has_fallen_behind() {
        let (mut pacer, now) = (Pacer::default(), Instant::now());
        assert!(queries(&mut pacer, 100, now));
        pacer.take_answer();
        assert!(!queries(&mut pacer, 1500, now) && queries(&mut pacer, 1500, now));
        assert!(!queries(&mut pacer, 1500, now) && pacer.hold_until().is_none());
        assert!(!queries(&mut pacer, 1500, now));
        assert_eq!(pacer.hold_until(), Some(now + PATIENCE));
        assert!(queries(&mut pacer, 10, now + PATIENCE) && pacer.hold_until().is_none());
    }

    #[test]
    fn a_silent_terminal_is_asked_once_and_never_waited_for() {
        let (mut pacer, now) = (Pacer::default(), Instant::now());
        assert!(queries(&mut pacer, 100, now));
        assert!(!queries(&mut pacer, 100_000, now + 2 * PATIENCE));
        assert!(pacer.hold_until().is_none() && pacer.last_answer_by() == Some(now + FIRST_LAG));
    }

    #[test]
    fn the_way_out_waits_for_every_answer_that_is_owed() {
        let (mut pacer, now) = (Pacer::default(), Instant::now());
        queries(&mut pacer, 100, now);
        pacer.take_answer();
        assert!(queries(&mut pacer, WINDOW, now) && queries(&mut pacer, WINDOW, now + PATIENCE));
        pacer.take_answer();
        assert_eq!(pacer.last_answer_by(), Some(now + PATIENCE + LONGEST_LAG));
        pacer.take_answer();
        assert_eq!(pacer.last_answer_by(), None);
    }
}
