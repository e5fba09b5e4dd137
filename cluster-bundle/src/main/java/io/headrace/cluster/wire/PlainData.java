package io.headrace.cluster.wire;

import java.io.Externalizable;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;

/** The classes that a message may hold: listed ones of the JDK, and those of Headrace and its providers that only hold data. */
final class PlainData extends ClassValue<Boolean> {
    private static final PlainData VERDICTS = new PlainData();
    private static final Pattern OF_THE_JDK = Pattern.compile("""
            java\\.lang\\.(Object|String|Boolean|Character|Number|Byte|Short|Integer|Long|Float|Double|Enum|Record)
            | java\\.(lang|io|util)\\.(Throwable|StackTraceElement|\\w*Exception|\\w*Error)
            | java\\.math\\.Big(Integer|Decimal)
            | java\\.time\\.\\w+
            | java\\.util\\.(ArrayList|LinkedList|ArrayDeque|BitSet|UUID|(Linked)?Hash(Map|Set)|Tree(Map|Set)|EnumMap)
            | java\\.util\\.(CollSer|ImmutableCollections\\$\\w+|Arrays\\$ArrayList|(Regular|Jumbo)EnumSet)
            | java\\.util\\.(EnumSet\\$SerializationProxy|AbstractMap\\$Simple\\w*Entry)
            | java\\.util\\.Collections\\$(Empty|Singleton|Unmodifiable|Copies)\\w+
            """, Pattern.COMMENTS);
    private static final Set<String> HOOKS = Set.of("readObject", "readObjectNoData");

    private PlainData() {}

    static boolean admits(Class<?> type) {
        return VERDICTS.get(type);
    }

    @Override
    protected Boolean computeValue(Class<?> type) {
        if (type.isArray()) {
            return admits(type.getComponentType());
        }
        if (type.isPrimitive() || type.isInterface()) {
            return true;
        }
        if (type.getName().startsWith("java.")) {
            return OF_THE_JDK.matcher(type.getName()).matches();
        }
        return isOfAProvider(type)
                && !Externalizable.class.isAssignableFrom(type)
                && Stream.of(type.getDeclaredMethods()).noneMatch(method -> HOOKS.contains(method.getName()));
    }

    /** A library's bundle knows nothing of the API. */
    private static boolean isOfAProvider(Class<?> type) {
        Bundle bundle = FrameworkUtil.getBundle(type);
        if (MessageCodec.isOwn(type.getName()) || bundle == null) {
            return type.getName().startsWith("io.headrace.api.") || MessageCodec.isOwn(type.getName());
        }
        return String.valueOf(bundle.getHeaders("").get(Constants.IMPORT_PACKAGE))
                .contains("io.headrace.api.");
    }
}
