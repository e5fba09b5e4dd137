package io.headrace.api.task;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.Spliterators;

/**
 * An immutable list of immutable elements, for one that grows from task to task, such as cuts. If it is an earlier list
 * with some elements dropped and some added at the end, a cluster sends only that difference.
 *
 * @param <E> an element
 */
public final class SharedList<E extends Serializable> extends AbstractList<E> implements RandomAccess, Shared {
    private static final long serialVersionUID = 1;

    private final Serializable[] elements;

    private SharedList(Serializable[] elements) {
        this.elements = elements;
    }

    /** The collection itself, if it is such a list already. */
    @SuppressWarnings("unchecked") // nothing can be put into it
    public static <E extends Serializable> List<E> copyOf(Collection<? extends E> elements) {
        if (elements instanceof SharedList<?>) {
            return (List<E>) elements;
        }
        Serializable[] copy = elements.toArray(new Serializable[0]);
        Arrays.asList(copy).forEach(Objects::requireNonNull);
        return new SharedList<>(copy);
    }

    @Override
    @SuppressWarnings("unchecked") // copyOf took nothing else
    public E get(int index) {
        return (E) elements[index];
    }

    @Override
    public int size() {
        return elements.length;
    }

    @Override
    public Spliterator<E> spliterator() {
        return Spliterators.spliterator(elements, Spliterator.ORDERED | Spliterator.IMMUTABLE);
    }
}
