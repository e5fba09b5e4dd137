package io.headrace.cluster.grid;

import io.headrace.api.task.Work;
import io.headrace.cluster.wire.BundleBuild;
import java.util.Map;
import org.apache.ignite.cluster.ClusterNode;
import org.osgi.framework.FrameworkUtil;

/** What each node tells the others of itself. */
final class NodeAttributes {
    static final String THREADS = "headrace.threads";
    static final String SYSTEM = "headrace.system";
    static final String RELEASE = "headrace.release";

    private NodeAttributes() {}

    static Map<String, String> own(int threads) {
        BundleBuild bundle = BundleBuild.of(FrameworkUtil.getBundle(NodeAttributes.class));
        String api = BundleBuild.digest(
                Work.class.getProtectionDomain().getCodeSource().getLocation().toString());
        return Map.of(
                THREADS,
                String.valueOf(threads),
                SYSTEM,
                "Java %s on %s %s"
                        .formatted(
                                Runtime.version().feature(),
                                System.getProperty("os.name").replaceFirst("^Windows.*", "Windows"),
                                System.getProperty("os.arch")),
                RELEASE,
                "Headrace %s (build %s%s)"
                        .formatted(bundle.version(), bundle.sha256().substring(0, 8), api.substring(0, 8)));
    }

    /** Why a worker could not talk to a driver, or might round otherwise, or empty. */
    static String mismatch(ClusterNode worker, ClusterNode driver) {
        for (String trait : new String[] {RELEASE, SYSTEM}) {
            String its = String.valueOf(worker.<Object>attribute(trait));
            String wanted = String.valueOf(driver.<Object>attribute(trait));
            if (!its.equals(wanted)) {
                return "it runs " + its + ", and the driver " + wanted;
            }
        }
        return "";
    }
}
