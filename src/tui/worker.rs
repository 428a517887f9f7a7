//! Slow work on a thread of its own. A newer question cancels the older one.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use super::terminal::caught;
use crate::chart::Role;
use crate::report::Block;

/// Tells the event loop that there is something new to draw.
pub(super) type Waker = Arc<dyn Fn() + Send + Sync>;

type Task = Box<dyn FnOnce() + Send>;

enum Message<A> {
    Answer(A),
    Finished,
    Failed(String),
}

/// The work's side of a question.
pub(super) struct Job<A> {
    pub(super) cancelled: Arc<AtomicBool>,
    messages: Sender<Message<A>>,
    wake: Waker,
}

impl<A> Job<A> {
    /// Hands over the answer so far, which replaces any before it.
    pub(super) fn report(&self, answer: A) {
        self.send(Message::Answer(answer));
    }

    fn send(&self, message: Message<A>) {
        if self.messages.send(message).is_ok() {
            (self.wake)();
        }
    }
}

/// The latest question `Q`, and as much of its answer `A` as is in.
pub(super) struct Worker<Q, A> {
    wake: Waker,
    tasks: Option<Sender<Task>>,
    question: Option<Q>,
    running: Option<(Arc<AtomicBool>, Receiver<Message<A>>)>,
    answer: Option<A>,
    failure: Option<String>,
}

impl<Q, A> Worker<Q, A> {
    pub(super) fn new(wake: &Waker) -> Self {
        Self { wake: wake.clone(), tasks: None, question: None, running: None, answer: None, failure: None }
    }

    /// Never an answer to an earlier question.
    pub(super) fn answer(&self) -> Option<&A> {
        self.answer.as_ref()
    }

    pub(super) fn failure(&self) -> Option<&str> {
        self.failure.as_deref()
    }

    /// What to show in place of an answer that is missing.
    pub(super) fn excuse(&self) -> Vec<Block> {
        let failure = self.failure.clone().map(|failure| Block::Headline(Role::Bad, failure));
        Vec::from_iter(failure.or(self.is_busy().then(|| Block::Note("Still computing...".to_owned()))))
    }

    pub(super) fn is_busy(&self) -> bool {
        self.running.is_some()
    }

    /// Busy, with nothing to show yet.
    pub(super) fn is_blank(&self) -> bool {
        self.is_busy() && self.answer.is_none()
    }

    /// Drops the question, whatever its state.
    pub(super) fn clear(&mut self) {
        if let Some((cancelled, _)) = self.running.take() {
            cancelled.store(true, Ordering::Relaxed);
        }
        (self.question, self.answer, self.failure) = (None, None, None);
    }

    /// Stops work that nobody is looking at, and keeps a finished answer.
    pub(super) fn rest(&mut self) {
        if self.is_busy() {
            self.clear();
        }
    }

    /// Takes in what the work has reported.
    pub(super) fn collect(&mut self) {
        while let Some(Ok(message)) = self.running.as_ref().map(|(_, messages)| messages.try_recv()) {
            match message {
                Message::Answer(answer) => self.answer = Some(answer),
                Message::Finished => self.running = None,
                Message::Failed(cause) => self.fail(&cause),
            }
        }
    }

    fn fail(&mut self, cause: &str) {
        (self.running, self.answer) = (None, None);
        self.failure = Some(format!("No answer: the calculation failed ({cause})."));
    }
}

impl<Q: Clone + PartialEq + Send + 'static, A: Send + 'static> Worker<Q, A> {
    /// Starts `work` unless this is the question in hand, and takes in what has been reported.
    pub(super) fn ask(&mut self, question: Q, work: impl FnOnce(Q, &Job<A>) + Send + 'static) {
        if self.question.as_ref() == Some(&question) {
            return self.collect();
        }
        self.clear();
        let (messages, inbox) = mpsc::channel();
        let job = Job { cancelled: Arc::default(), messages, wake: self.wake.clone() };
        self.running = Some((job.cancelled.clone(), inbox));
        self.question = Some(question.clone());
        let task = move || {
            if !job.cancelled.load(Ordering::Relaxed) {
                job.send(caught(|| work(question, &job)).map_or_else(Message::Failed, |()| Message::Finished));
            }
        };
        if self.tasks.get_or_insert_with(start_thread).send(Box::new(task)).is_err() {
            self.tasks = None;
            self.fail("no thread could be started");
        }
    }
}

impl<Q, A> Drop for Worker<Q, A> {
    fn drop(&mut self) {
        self.clear();
    }
}

fn start_thread() -> Sender<Task> {
    let (tasks, queue) = mpsc::channel::<Task>();
    // If it cannot start, the queue is dropped and sending says so.
    let _ = thread::Builder::new().name("worker".into()).spawn(move || queue.iter().for_each(|task| task()));
    tasks
}

#[cfg(test)]
mod tests {
    use super::*;

    fn worker() -> (Worker<u32, u32>, Receiver<()>) {
        let (woken, wakes) = mpsc::channel();
        (Worker::new(&(Arc::new(move || woken.send(()).unwrap_or(())) as Waker)), wakes)
    }

    fn finish(worker: &mut Worker<u32, u32>, wakes: &Receiver<()>) {
        while worker.is_busy() {
            wakes.recv().unwrap();
            worker.collect();
        }
    }

    #[test]
    fn a_newer_question_cancels_the_older_and_hides_its_answer() {
        let (mut worker, wakes) = worker();
        worker.ask(1, |question, job| {
            job.report(question);
            while !job.cancelled.load(Ordering::Relaxed) {
                thread::yield_now();
            }
            job.report(99);
        });
        wakes.recv().unwrap();
        worker.collect();
        assert_eq!((worker.answer(), worker.is_busy()), (Some(&1), true));
        worker.ask(2, |question, job| job.report(question));
        assert_eq!(worker.answer(), None);
        finish(&mut worker, &wakes);
        worker.ask(2, |_, job| job.report(99));
        assert_eq!((worker.answer(), worker.is_busy()), (Some(&2), false));
    }

    #[test]
    fn a_panic_withdraws_the_answer_and_spares_the_next_question() {
        let (mut worker, wakes) = worker();
        worker.ask(1, |question, job| {
            job.report(question);
            panic!("a tooth broke");
        });
        finish(&mut worker, &wakes);
        assert!(worker.answer().is_none() && worker.failure().is_some());
        worker.ask(2, |question, job| job.report(question));
        finish(&mut worker, &wakes);
        assert_eq!((worker.answer(), worker.failure()), (Some(&2), None));
    }
}
