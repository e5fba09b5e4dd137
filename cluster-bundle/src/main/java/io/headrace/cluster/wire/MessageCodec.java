package io.headrace.cluster.wire;

import io.headrace.api.task.Work;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.NotSerializableException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;

/**
 * Packs {@link PlainData} by Java's serialisation. Each class goes with its bundle's place in a list, which the two ends
 * hold alike, so that several versions of one class can be in use at once. Thread-safe.
 */
public final class MessageCodec {
    private static final int NO_BUNDLE = -1;
    private static final int DEEPEST = 200;

    private final List<Bundle> bundles = new CopyOnWriteArrayList<>();
    private final boolean open;

    private MessageCodec(boolean open) {
        this.open = open;
    }

    /** One that adds the bundles that it meets to its list, as a driver does. */
    public static MessageCodec growing() {
        return new MessageCodec(true);
    }

    /** One that knows only the bundles that it is given. */
    public static MessageCodec fixed() {
        return new MessageCodec(false);
    }

    /** This bundle is the same build on every node. */
    static boolean isOwn(String className) {
        return className.contains("io.headrace.cluster.");
    }

    public void add(Bundle bundle) {
        bundles.add(bundle);
    }

    /** Adds a class's bundle, if it has one, with those that it uses. */
    public synchronized void require(Class<?> type) {
        Bundle bundle = FrameworkUtil.getBundle(type);
        if (bundle != null && !bundles.contains(bundle)) {
            BundleBuild.withWhatItUses(bundle).stream()
                    .filter(used -> !bundles.contains(used))
                    .forEach(bundles::add);
        }
    }

    /** The builds of the list from some place on. */
    public List<BundleBuild> builds(int from) {
        return bundles.stream().skip(from).map(BundleBuild::of).toList();
    }

    /** The place of a class's bundle in the list, or -1. */
    public int placeOf(Class<?> type) {
        Bundle bundle = FrameworkUtil.getBundle(type);
        return bundle == null ? NO_BUNDLE : bundles.indexOf(bundle);
    }

    public byte[] pack(Object message) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = output(bytes, UnaryOperator.identity())) {
            out.writeObject(message);
        }
        return bytes.toByteArray();
    }

    public <T> T unpack(byte[] bytes, Class<T> type) throws IOException {
        try (ObjectInputStream in = input(bytes, UnaryOperator.identity())) {
            return read(in, type);
        }
    }

    static <T> T read(ObjectInputStream in, Class<T> type) throws IOException {
        try {
            return type.cast(in.readObject());
        } catch (ClassNotFoundException | ClassCastException e) {
            throw new IOException(e.toString(), e);
        }
    }

    ObjectOutputStream output(OutputStream bytes, UnaryOperator<Object> replacement) throws IOException {
        return new ObjectOutputStream(bytes) {
            {
                enableReplaceObject(true);
            }

            @Override
            protected Object replaceObject(Object object) {
                return replacement.apply(object);
            }

            @Override
            protected void annotateClass(Class<?> type) throws IOException {
                writeShort(admitted(type));
            }

            @Override
            protected void annotateProxyClass(Class<?> type) throws IOException {
                throw new NotSerializableException(type.getName());
            }
        };
    }

    private int admitted(Class<?> type) throws NotSerializableException {
        if (!PlainData.admits(type)) {
            throw new NotSerializableException(type.getName());
        }
        if (isOwn(type.getName()) || FrameworkUtil.getBundle(type) == null) {
            return NO_BUNDLE;
        }
        if (open) {
            require(type);
        }
        int place = placeOf(type);
        if (place == NO_BUNDLE) {
            throw new NotSerializableException(type.getName());
        }
        return place;
    }

    ObjectInputStream input(byte[] bytes, UnaryOperator<Object> resolution) throws IOException {
        return new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            {
                enableResolveObject(true);
                setObjectInputFilter(MessageCodec::check);
            }

            @Override
            protected Object resolveObject(Object object) {
                return resolution.apply(object);
            }

            @Override
            protected Class<?> resolveClass(ObjectStreamClass description) throws IOException, ClassNotFoundException {
                return Class.forName(description.getName(), false, loader(readShort(), description.getName()));
            }

            @Override
            protected Class<?> resolveProxyClass(String[] interfaces) throws IOException {
                throw new InvalidClassException("A message holds a proxy");
            }
        };
    }

    private ClassLoader loader(int place, String className) {
        return place == NO_BUNDLE
                ? (isOwn(className) ? MessageCodec.class : Work.class).getClassLoader()
                : bundles.get(place).adapt(BundleWiring.class).getClassLoader();
    }

    private static ObjectInputFilter.Status check(ObjectInputFilter.FilterInfo found) {
        return found.depth() <= DEEPEST && (found.serialClass() == null || PlainData.admits(found.serialClass()))
                ? ObjectInputFilter.Status.ALLOWED
                : ObjectInputFilter.Status.REJECTED;
    }
}
