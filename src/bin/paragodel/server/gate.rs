//! Limits how much runs at once, without letting hard work hold up easy work.
//!
//! Nobody can tell beforehand which work is hard. So all work starts in a quick slot, and what is
//! still running after a moment has to move to one of the few long slots, or else is stopped. No
//! quick slot is held for longer than that moment and the time that it takes to stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use paragodel::Interrupt;
use tokio::sync::{Notify, OwnedSemaphorePermit, Semaphore, oneshot};

/// The most requests that are being received, waiting or running.
const TICKETS: usize = 128;
/// How many start at once: enough to keep a few cores busy, at a bounded cost in memory.
const QUICK_SLOTS: usize = 8;
/// How long work may hold a quick slot, which is about as long as a wait goes unnoticed.
const MOMENT: Duration = Duration::from_millis(500);
/// A worker has the stack of a usual main thread, so it can do all that the command line can.
const STACK_BYTES: usize = 8 << 20;

pub struct Gate {
    tickets: Arc<Semaphore>,
    quick: Semaphore,
    long: Semaphore,
    running: AtomicUsize,
    /// Told each time that work ends.
    pub ended: Notify,
}

pub enum Refusal {
    Busy,
    Crashed,
}

/// A place in the queue.
pub struct Ticket {
    gate: Arc<Gate>,
    _permit: OwnedSemaphorePermit,
}

/// When a client goes away, its request's future is dropped, and this with it.
struct StopOnDrop(Interrupt);

impl Drop for StopOnDrop {
    fn drop(&mut self) {
        self.0.trigger();
    }
}

impl Gate {
    pub fn new(long_slots: usize) -> Arc<Gate> {
        Arc::new(Gate {
            tickets: Arc::new(Semaphore::new(TICKETS)),
            quick: Semaphore::new(QUICK_SLOTS),
            long: Semaphore::new(long_slots.min(TICKETS)),
            running: AtomicUsize::new(0),
            ended: Notify::new(),
        })
    }

    /// `None` if the queue is full.
    pub fn ticket(self: &Arc<Gate>) -> Option<Ticket> {
        Some(Ticket {
            gate: self.clone(),
            _permit: self.tickets.clone().try_acquire_owned().ok()?,
        })
    }

    /// How many threads are at work.
    pub fn running(&self) -> usize {
        self.running.load(Ordering::Relaxed)
    }
}

impl Ticket {
    /// The result of `work`, which is interrupted if this future is dropped.
    pub async fn run<T: Send + 'static>(
        self,
        work: impl FnOnce(Interrupt) -> T + Send + 'static,
    ) -> Result<T, Refusal> {
        let stop = StopOnDrop(Interrupt::default());
        // A task of its own outlives the client, so a slot is freed only when its thread is done.
        let supervisor = tokio::spawn(self.supervise(work, stop.0.clone()));
        supervisor.await.unwrap_or(Err(Refusal::Crashed))
    }

    async fn supervise<T: Send + 'static>(
        self,
        work: impl FnOnce(Interrupt) -> T + Send + 'static,
        interrupt: Interrupt,
    ) -> Result<T, Refusal> {
        let gate = &self.gate;
        let quick = gate.quick.acquire().await;
        let (sender, mut result) = oneshot::channel();
        let switch = interrupt.clone();
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        thread
            .spawn(move || drop(sender.send(work(switch))))
            .map_err(|_| Refusal::Busy)?;
        gate.running.fetch_add(1, Ordering::Relaxed);

        let outcome = if let Ok(result) = tokio::time::timeout(MOMENT, &mut result).await {
            result.map_err(|_| Refusal::Crashed)
        } else if let Ok(_long) = gate.long.try_acquire() {
            drop(quick);
            result.await.map_err(|_| Refusal::Crashed)
        } else {
            interrupt.trigger();
            let _ = result.await;
            Err(Refusal::Busy)
        };
        gate.running.fetch_sub(1, Ordering::Relaxed);
        gate.ended.notify_one();
        outcome
    }
}
