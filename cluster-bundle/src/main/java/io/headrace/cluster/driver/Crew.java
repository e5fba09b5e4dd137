package io.headrace.cluster.driver;

import io.headrace.api.cluster.WorkerInfo;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.task.Work;
import io.headrace.cluster.wire.Build;
import io.headrace.cluster.wire.Codec;
import io.headrace.cluster.wire.Order;
import io.headrace.cluster.wire.Outcome;
import io.headrace.cluster.wire.Reply;
import io.headrace.cluster.wire.Request;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps a session of one Work open on every worker that will have it, and carries orders and outcomes. For one thread. */
final class Crew {
    /** A worker that has refused or failed is asked again after this, since the jar that it lacks may come. */
    private static final long REST_NANOS = TimeUnit.SECONDS.toNanos(1);
    /** How often the list of workers and the cancellation are looked at, while no reply comes. */
    private static final long LOOK_MILLIS = 50;

    private final StepExecutor step;
    private final Listener listener;
    private final Codec codec = Codec.growing();
    private final byte[] work;
    private final Map<Link.Member, Seat> seats = new LinkedHashMap<>();
    private final Map<Link.Member, Long> restingSince = new HashMap<>();
    private final BlockingQueue<Answer> answers = new LinkedBlockingQueue<>();

    /** Hears what becomes of the orders. */
    interface Listener {
        void done(Lane lane, Outcome outcome);

        void lost(List<Lane> lanes, String reason);
    }

    private record Answer(
            Seat seat,
            int bytesSent,
            long nanos,
            byte @Nullable [] reply,
            @Nullable Throwable failure) {}

    Crew(StepExecutor step, Work<?, ?> work, Listener listener) {
        this.step = step;
        this.listener = listener;
        codec.require(step.provider().getClass());
        Stream.ofNullable(step.solver()).forEach(solver -> codec.require(solver.getClass()));
        try {
            this.work = codec.pack(work);
        } catch (IOException e) {
            throw notPlain(e);
        }
    }

    private static StepFailedException notPlain(IOException e) {
        return new StepFailedException(
                "Its tasks cannot be sent to a worker, since " + e.getMessage()
                        + " is not plain data. Run it without --cluster.",
                e);
    }

    /** Follows the workers that have come and gone. */
    void muster() {
        List<Link.Member> present = step.job().link().members();
        for (Seat seat : List.copyOf(seats.values())) {
            if (!present.contains(seat.member)) {
                drop(seat, WorkerInfo.State.LOST, Link.LEFT);
            }
        }
        for (Link.Member member : present) {
            Long since = restingSince.get(member);
            if (!member.mismatch().isEmpty()) {
                step.mark(member, WorkerInfo.State.REFUSED, member.mismatch());
            } else if (!seats.containsKey(member) && (since == null || System.nanoTime() - since > REST_NANOS)) {
                Seat seat = new Seat(member, step.job().newSession(), codec);
                seats.put(member, seat);
                open(seat, since == null ? Seat.Phase.OPENING : Seat.Phase.ASKING);
            }
        }
    }

    private void open(Seat seat, Seat.Phase phase) {
        long began = System.nanoTime();
        LpSolver solver = step.solver();
        List<Build> needs = codec.builds(0);
        seat.phase = phase;
        seat.bundlesTold = needs.size();
        byte[] request = ClusterJob.pack(new Request.Open(
                step.job().number(),
                seat.session,
                needs,
                solver == null ? null : new Request.Solver(solver.name(), codec.placeOf(solver.getClass())),
                phase == Seat.Phase.OPENING ? work : null));
        expect(seat, request.length, began, step.job().open(seat.member, request));
    }

    boolean isOpening() {
        return seats.values().stream().anyMatch(seat -> seat.phase == Seat.Phase.OPENING);
    }

    List<Seat> ready() {
        return seats.values().stream()
                .filter(seat -> seat.phase == Seat.Phase.READY)
                .toList();
    }

    /** The first lane of each worker that is ready, then the second, and so on, so that a few tasks spread over them all. */
    List<Lane> lanes() {
        List<Seat> ready = ready();
        List<Lane> lanes = new ArrayList<>();
        int most = ready.stream().mapToInt(seat -> seat.lanes.size()).max().orElse(0);
        for (int index = 0; index < most; index++) {
            for (Seat seat : ready) {
                if (index < seat.lanes.size()) {
                    lanes.add(seat.lanes.get(index));
                }
            }
        }
        return lanes;
    }

    /** Sends a seat's orders, if it has any, and asks for what is done. */
    void call(Seat seat, boolean more) {
        long began = System.nanoTime();
        byte[] orders;
        try {
            orders = seat.parts.pack(seat.outbox.toArray(Order[]::new));
        } catch (IOException e) {
            throw notPlain(e);
        }
        seat.outbox.clear();
        List<Build> needs = codec.builds(seat.bundlesTold);
        seat.bundlesTold += needs.size();
        byte[] request = ClusterJob.pack(new Request.Perform(
                seat.session, needs, orders, more, step.cancellation().reason().orElse(null)));
        expect(seat, request.length, began, step.job().link().call(seat.member, request, true));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a failure is an answer too
    private void expect(Seat seat, int bytes, long began, CompletableFuture<byte[]> call) {
        seat.calling = true;
        call.whenComplete(
                (reply, failure) -> answers.add(new Answer(seat, bytes, System.nanoTime() - began, reply, failure)));
    }

    /** Takes in the answers that have come, and if asked to, waits a moment for the first. */
    void hear(boolean wait) throws InterruptedException {
        for (Answer answer = answers.poll(wait ? LOOK_MILLIS : 0, TimeUnit.MILLISECONDS);
                answer != null;
                answer = answers.poll()) {
            Seat seat = answer.seat;
            if (seat.equals(seats.get(seat.member))) {
                seat.calling = false;
                try {
                    take(answer);
                } catch (IOException e) {
                    drop(seat, WorkerInfo.State.LOST, "its reply could not be read: " + e.getMessage());
                }
            }
        }
    }

    private void take(Answer answer) throws IOException {
        Seat seat = answer.seat;
        if (answer.reply == null) {
            drop(seat, WorkerInfo.State.LOST, answer.failure == null ? Link.LEFT : "" + answer.failure.getMessage());
            return;
        }
        long began = System.nanoTime();
        Reply reply = ClusterJob.unpack(answer.reply);
        List<Outcome> outcomes = List.of();
        long overhead = answer.nanos;
        if (reply instanceof Reply.Refused refused) {
            drop(seat, WorkerInfo.State.REFUSED, refused.reason());
        } else if (reply instanceof Reply.Broken broken) {
            drop(seat, WorkerInfo.State.LOST, broken.reason());
        } else if (reply instanceof Reply.Done done) {
            outcomes = List.of(codec.unpack(done.outcomes(), Outcome[].class));
            overhead += System.nanoTime() - began - done.waitedNanos();
        } else if (seat.phase == Seat.Phase.ASKING) {
            open(seat, Seat.Phase.OPENING);
        } else {
            seat.phase = Seat.Phase.READY;
            step.mark(seat.member, WorkerInfo.State.READY, "");
        }
        long replayed = 0;
        long busy = 0;
        for (Outcome outcome : outcomes) {
            replayed += outcome.ticket() == Order.REPLAY ? 1 : 0;
            busy += outcome.nanos();
            listener.done(seat.lanes.get(outcome.lane()), outcome);
        }
        step.ledger()
                .add(
                        seat.member,
                        new Ledger.Entry(
                                outcomes.size() - replayed,
                                replayed,
                                busy,
                                overhead,
                                answer.bytesSent,
                                answer.reply.length));
    }

    private void drop(Seat seat, WorkerInfo.State state, String reason) {
        seats.remove(seat.member);
        restingSince.put(seat.member, System.nanoTime());
        release(seat);
        step.mark(seat.member, state, reason);
        listener.lost(seat.lanes, reason);
    }

    private void release(Seat seat) {
        step.job().release(seat.member, new Request.Close(seat.session));
    }

    /** Ends every session, with any tasks that it has. */
    void dismiss() {
        for (Seat seat : seats.values()) {
            release(seat);
        }
        seats.clear();
    }
}
