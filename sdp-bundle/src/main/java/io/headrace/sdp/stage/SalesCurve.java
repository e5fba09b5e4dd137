package io.headrace.sdp.stage;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.policy.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What a stage's release earns at one price, as points by rising release. With continuous release the plant may also
 * run anywhere on the straight line between two neighbours.
 */
public final class SalesCurve {
    /** On-off release tries every subset of the segments. */
    private static final int MOST_ON_OFF_SEGMENTS = 12;

    final double[] releases;
    final double[] sales;
    final boolean continuous;

    private final List<double[]> flows;

    /** Takes the Mm3 at the start of the stage, which set the head. */
    public SalesCurve(SingleReservoirSystem site, int stage, double volume, double spot, List<Segment> segments) {
        double price = spot * (1 - site.plant().marginalLoss().at(stage));
        PlantCurves.Available available = site.curves().at(stage, volume);
        Curve curve = available.curve();
        double least = site.leastFlow(available);
        continuous = site.mode() == ReleaseMode.CONTINUOUS;
        flows = continuous
                ? meritOrder(available, least, price, site.time().hours(stage), segments)
                : subsets(curve, least, segments);
        releases = new double[flows.size()];
        sales = new double[flows.size()];
        for (int point = 0; point < releases.length; point++) {
            for (int part = 0; part < segments.size(); part++) {
                Segment segment = segments.get(part);
                double flow = flows.get(point)[part];
                releases[point] += segment.share() * flow * site.time().volumePerFlow(stage);
                sales[point] += segment.share() * site.time().hours(stage) * curve.at(flow) * segment.priceAt(price)
                        - segment.share() * available.charges().at(flow);
            }
        }
    }

    /** From the least flow, each further drop goes to the segment where it earns most, along the plant's curve. */
    private static List<double[]> meritOrder(
            PlantCurves.Available available, double least, double price, double hours, List<Segment> segments) {
        Curve curve = available.curve();
        double[] flow = new double[segments.size()];
        Arrays.fill(flow, least);
        int[] piece = new int[segments.size()];
        while (piece[0] < curve.size() - 1 && curve.x().at(piece[0] + 1) <= flow[0]) {
            piece[0]++;
        }
        Arrays.fill(piece, piece[0]);
        List<double[]> points = new ArrayList<>();
        points.add(flow.clone());
        while (true) {
            int next = -1;
            double most = Double.NEGATIVE_INFINITY;
            for (int part = 0; part < piece.length; part++) {
                double gain = piece[part] < curve.size() - 1
                        ? segments.get(part).priceAt(price) * curve.slope(piece[part])
                                - available.charges().slope(piece[part]) / hours
                        : Double.NEGATIVE_INFINITY;
                if (gain > most) {
                    most = gain;
                    next = part;
                }
            }
            if (next < 0) {
                return points;
            }
            flow[next] = curve.x().at(++piece[next]);
            points.add(flow.clone());
        }
    }

    /** Each set of segments at full flow. Of those that are equally long, only the dearest is kept. */
    private static List<double[]> subsets(Curve curve, double least, List<Segment> segments) {
        if (segments.size() > MOST_ON_OFF_SEGMENTS) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "On-off release takes at most %s segments, not %s."
                            .formatted(MOST_ON_OFF_SEGMENTS, segments.size()),
                    "Join some of them, or use continuous release.");
        }
        record Choice(double dearness, double[] flows) {}
        NavigableMap<Long, Choice> byLength = new TreeMap<>();
        int all = (1 << segments.size()) - 1;
        for (int set = least > 0 ? all : 0; set <= all; set++) {
            double[] flows = new double[segments.size()];
            double length = 0;
            double dearness = 0;
            for (int part = 0; part < flows.length; part++) {
                if (((set >> part) & 1) == 1) {
                    flows[part] = curve.lastX();
                    length += segments.get(part).share();
                    dearness += segments.get(part).share() * segments.get(part).priceFactor();
                }
            }
            byLength.merge(
                    Math.round(length * 1e12),
                    new Choice(dearness, flows),
                    (old, other) -> other.dearness > old.dearness ? other : old);
        }
        return byLength.values().stream().map(Choice::flows).toList();
    }

    /** The m3/s in each segment at a release in Mm3. Below the first point, all segments are cut alike. */
    public Series flowsAt(double release) {
        int above = 0;
        while (above < releases.length - 1 && releases[above] < release) {
            above++;
        }
        double[] upper = flows.get(above);
        if (release >= releases[above]) {
            return Series.of(upper);
        }
        double[] lower = above == 0 ? new double[upper.length] : flows.get(above - 1);
        double from = above == 0 ? 0 : releases[above - 1];
        double fraction = (release - from) / (releases[above] - from);
        return Series.generate(upper.length, part -> lower[part] + fraction * (upper[part] - lower[part]));
    }
}
