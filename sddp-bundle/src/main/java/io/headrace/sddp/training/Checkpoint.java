package io.headrace.sddp.training;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.Series;
import io.headrace.api.study.Digests;
import io.headrace.api.study.SafeFiles;
import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.sddp.cuts.FeasibilityCut;
import io.headrace.sddp.cuts.FutureValueFunction;
import io.headrace.sddp.cuts.OptimalityCutPool;
import io.headrace.sddp.cuts.StageValueFunctions;
import io.headrace.sddp.cuts.TrialVolumes;
import io.headrace.sddp.model.SddpModel;
import io.headrace.sddp.stopping.TrainingIteration;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UTFDataFormatException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** A training's {@link TrainingState} in a file, from which the same training goes on after a crash. */
public final class Checkpoint {
    /** Format 1 has no trial volumes. */
    private static final int FORMAT = 2;

    private final Path file;
    private final SddpModel model;
    private final String key;

    /** Takes a digest of all that decides the course of the training. */
    public Checkpoint(Path folder, SddpModel model, String key) {
        file = folder.resolve("training.checkpoint");
        this.model = model;
        this.key = key;
    }

    /** Replaces the file in one move, so that a crash leaves either the old one or the new. */
    public void save(TrainingState progress) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        CRC32 sum = new CRC32();
        DataOutputStream out = new DataOutputStream(new CheckedOutputStream(content, sum));
        write(progress, out);
        out.writeLong(sum.getValue());
        Files.createDirectories(file.getParent());
        SafeFiles.replace(file, content.toByteArray());
    }

    private void write(TrainingState progress, DataOutputStream out) throws IOException {
        out.writeInt(FORMAT);
        out.writeUTF(key);
        out.writeInt(progress.log().size());
        for (TrainingIteration line : progress.log()) {
            write(out, line.bound(), line.simulated(), line.turnover(), line.gap(), line.gapMargin(), line.seconds());
        }
        for (StageValueFunctions edge : progress.edges()) {
            for (OptimalityCutPool pool : edge.pools().toList()) {
                out.writeInt(pool.planes().size());
                for (AffineCut plane : pool.planes()) {
                    write(out, plane);
                }
            }
            for (FutureValueFunction valueFunction : edge.valueFunctions()) {
                out.writeInt(valueFunction.feasibilityCuts().size());
                for (FeasibilityCut feasibilityCut : valueFunction.feasibilityCuts()) {
                    write(out, feasibilityCut.margin());
                    out.writeUTF(feasibilityCut.limit().object());
                    out.writeUTF(feasibilityCut.limit().limit());
                    out.writeInt(feasibilityCut.limit().step());
                    out.writeDouble(feasibilityCut.limit().amount());
                    out.writeUTF(feasibilityCut.limit().unit());
                }
            }
        }
        for (List<Series> trials : progress.trials().byEdge()) {
            out.writeInt(trials.size());
            for (Series volumes : trials) {
                write(out, volumes.toArray());
            }
        }
    }

    private static void write(DataOutputStream out, AffineCut plane) throws IOException {
        out.writeDouble(plane.intercept());
        write(out, plane.slopes());
    }

    private static void write(DataOutputStream out, double... values) throws IOException {
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    /**
     * What was saved last, if anything.
     *
     * @param shape edges of the right shape
     * @throws IOException with the reason why the file that is there cannot be used
     */
    public Optional<TrainingState> load(List<StageValueFunctions> shape) throws IOException {
        exchange();
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        byte[] bytes = Files.readAllBytes(file);
        int length = bytes.length - Long.BYTES;
        CRC32 sum = new CRC32();
        sum.update(bytes, 0, Math.max(0, length));
        if (length < Integer.BYTES || sum.getValue() != ByteBuffer.wrap(bytes).getLong(length)) {
            throw new IOException("it is damaged");
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        int format = in.readInt();
        if (format > FORMAT) {
            throw new IOException("it is from a newer release");
        }
        String owner = in.readUTF();
        if (!owner.equals(key)) {
            throw new IOException("it is from another study, or other settings. It is kept as " + park(owner)
                    + ", where that study finds it");
        }
        // It is this run's from now on, and goes when the run has ended.
        Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
        List<TrainingIteration> log = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            log.add(new TrainingIteration(
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble()));
        }
        List<StageValueFunctions> edges = new ArrayList<>();
        for (StageValueFunctions edge : shape) {
            edges.add(edge(in, edge));
        }
        Series maxVolumes = model.space().maxVolumes();
        List<List<Series>> trials = new ArrayList<>();
        while (trials.size() < edges.size()) {
            List<Series> own = new ArrayList<>();
            for (int left = format == 1 ? 0 : in.readInt(); left > 0; left--) {
                own.add(Series.of(numbers(in, maxVolumes.size())));
            }
            trials.add(own);
        }
        return Optional.of(new TrainingState(edges, new TrialVolumes(maxVolumes, trials), log));
    }

    /** Takes up this training's own checkpoint, if another has parked it. */
    private void exchange() throws IOException {
        if (Files.exists(parked(key))) {
            Path own = Files.move(parked(key), file.resolveSibling("training.resumed"), StandardCopyOption.ATOMIC_MOVE);
            if (Files.exists(file)) {
                park(owner());
            }
            Files.move(own, file, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private String owner() throws IOException {
        try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
            in.readInt();
            return in.readUTF();
        } catch (EOFException | UTFDataFormatException e) {
            return "damaged";
        }
    }

    private Path park(String owner) throws IOException {
        return Files.move(file, parked(owner), StandardCopyOption.ATOMIC_MOVE);
    }

    private Path parked(String owner) {
        return file.resolveSibling("training-"
                + Digests.sha256(owner.getBytes(StandardCharsets.UTF_8)).substring(0, 12) + ".checkpoint");
    }

    private StageValueFunctions edge(DataInputStream in, StageValueFunctions shape) throws IOException {
        List<OptimalityCutPool> pools = new ArrayList<>();
        while (pools.size() < shape.valueFunctions().size() + shape.parts().size()) {
            List<AffineCut> planes = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                planes.add(plane(in));
            }
            pools.add(new OptimalityCutPool(planes));
        }
        List<FutureValueFunction> valueFunctions = new ArrayList<>();
        for (FutureValueFunction valueFunction : shape.valueFunctions()) {
            List<FeasibilityCut> feasibilityCuts = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                AffineCut margin = plane(in);
                String object = in.readUTF();
                String limit = in.readUTF();
                int step = in.readInt();
                feasibilityCuts.add(new FeasibilityCut(
                        margin,
                        new Breach(object, limit, step, model.time().startOf(step), in.readDouble(), in.readUTF())));
            }
            valueFunctions.add(new FutureValueFunction(
                    pools.get(valueFunctions.size()), feasibilityCuts, valueFunction.weights()));
        }
        return shape.with(valueFunctions, pools.subList(valueFunctions.size(), pools.size()));
    }

    private AffineCut plane(DataInputStream in) throws IOException {
        return new AffineCut(in.readDouble(), numbers(in, model.space().size()));
    }

    private static double[] numbers(DataInputStream in, int count) throws IOException {
        double[] numbers = new double[count];
        for (int entry = 0; entry < count; entry++) {
            numbers[entry] = in.readDouble();
        }
        return numbers;
    }
}
