//! Writes to the terminal on a thread of its own, so a stalled link holds up neither keys nor exit.

use std::io;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::thread;
use std::time::Duration;

use super::Event;
use crate::platform::terminal::{Signal, write_all};

/// The way to the terminal.
pub(super) struct Output {
    queue: Sender<Vec<u8>>,
    receipts: Receiver<()>,
    unwritten: usize,
}

impl Output {
    pub(super) fn start(events: SyncSender<Event>) -> io::Result<Self> {
        let (queue, batches) = mpsc::channel::<Vec<u8>>();
        let (written, receipts) = mpsc::channel();
        thread::Builder::new().name("output".into()).spawn(move || {
            while let Ok(batch) = batches.recv() {
                if write_all(&batch).is_err() || written.send(()).is_err() {
                    drop(written);
                    let _ = events.send(Event::Ended(Signal::HANG_UP));
                    return;
                }
                // A full queue wakes the loop by itself.
                let _ = events.try_send(Event::Written);
            }
        })?;
        Ok(Self { queue, receipts, unwritten: 0 })
    }

    pub(super) fn send(&mut self, bytes: Vec<u8>) {
        if !bytes.is_empty() && self.queue.send(bytes).is_ok() {
            self.unwritten += 1;
        }
    }

    /// Whether the terminal has taken everything, waiting this long for each batch.
    pub(super) fn drained_within(&mut self, wait: Duration) -> bool {
        while self.unwritten > 0 && self.receipts.recv_timeout(wait).is_ok() {
            self.unwritten -= 1;
        }
        self.unwritten == 0
    }
}
