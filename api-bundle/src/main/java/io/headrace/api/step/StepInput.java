package io.headrace.api.step;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Product;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a step works on. Immutable. */
public final class StepInput {
    private final TimeGrid time;
    private final Watercourse watercourse;
    private final List<Product> products;
    private final List<String> makers;
    private final List<Modelled> modelled;
    private final Map<String, Watercourse> makersWatercourses;

    /** Takes the earlier products that meet the step's needs, oldest first. */
    public StepInput(TimeGrid time, Watercourse watercourse, List<Product> products) {
        this(
                time,
                watercourse,
                products,
                IntStream.rangeClosed(1, products.size())
                        .mapToObj(String::valueOf)
                        .toList());
    }

    /** Also takes, for each product, the id of the step that made it. */
    public StepInput(TimeGrid time, Watercourse watercourse, List<Product> products, List<String> makers) {
        this(
                time,
                watercourse,
                products,
                makers,
                IntStream.range(0, Math.min(products.size(), makers.size()))
                        .filter(index -> Modelled.KINDS.stream().anyMatch(kind -> kind.isInstance(products.get(index))))
                        .mapToObj(index -> new Modelled(makers.get(index), time, products.get(index)))
                        .toList());
    }

    /** Also takes what {@link #modelled} gives. */
    public StepInput(
            TimeGrid time,
            Watercourse watercourse,
            List<Product> products,
            List<String> makers,
            List<Modelled> modelled) {
        this(time, watercourse, products, makers, modelled, Map.of());
    }

    /** Also takes the watercourses that earlier steps ran on, by their ids. */
    public StepInput(
            TimeGrid time,
            Watercourse watercourse,
            List<Product> products,
            List<String> makers,
            List<Modelled> modelled,
            Map<String, Watercourse> makersWatercourses) {
        this.makersWatercourses = Map.copyOf(makersWatercourses);
        if (makers.size() != products.size()) {
            throw new IllegalArgumentException("Each product needs the id of one step");
        }
        this.makers = List.copyOf(makers);
        this.modelled = List.copyOf(modelled);
        this.time = time;
        this.watercourse = watercourse;
        this.products = List.copyOf(products);
    }

    /** The step's grid, which is the study's unless the step has a {@code time} of its own. */
    public TimeGrid time() {
        return time;
    }

    /** The watercourse, with its series on {@link #time}. */
    public Watercourse watercourse() {
        return watercourse;
    }

    /** Every product of a kind, oldest first. There are several only where {@code from} names several steps. */
    public <P extends Product> List<P> all(Class<P> kind) {
        return products.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The newest product of a kind. */
    public <P extends Product> Optional<P> find(Class<P> kind) {
        return all(kind).stream().reduce((older, newer) -> newer);
    }

    /** The newest product of a kind that the provider requires. */
    public <P extends Product> P get(Class<P> kind) {
        return find(kind).orElseThrow(() -> new NoSuchElementException("The step has no " + kind.getSimpleName()));
    }

    /** The id of the step that made one of this input's products. Without ids, products are numbered from 1. */
    @SuppressWarnings("ReferenceEquality") // two steps may make equal products
    public String makerOf(Product product) {
        return IntStream.range(0, products.size())
                .filter(index -> products.get(index) == product)
                .mapToObj(makers::get)
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("The step was not given this product"));
    }

    /** The watercourse that one of this input's products was made on, with that step's own files. If that is unknown, this step's. */
    public Watercourse watercourseOf(Product product) {
        return makersWatercourses.getOrDefault(makerOf(product), watercourse);
    }

    /** The paths and lattices of all earlier steps, oldest first, so that a step can tell what it would leave unused. */
    public List<Modelled> modelled() {
        return modelled;
    }
}
