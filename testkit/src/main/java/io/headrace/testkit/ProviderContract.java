package io.headrace.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.provider.Provider;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * What holds for every provider.
 *
 * @param <P> the service
 */
public abstract class ProviderContract<P extends Provider> {
    private static final String HYPHENATED = "[a-z0-9]+(-[a-z0-9]+)*";

    protected ProviderContract() {}

    /** The provider under test. */
    protected abstract P provider();

    @Test
    void hasANameForStudiesAndASentenceForPeople() {
        assertTrue(
                provider().name().matches(HYPHENATED),
                "The name must be lower case with hyphens: " + provider().name());
        assertFalse(provider().description().isBlank(), "The description is empty");
    }

    @Test
    void describesEachParameterOnceWithADefaultInItsRange() {
        checkKeys(provider().parameters());
    }

    private static void checkKeys(List<Parameter<?>> keys) {
        Set<String> names = new HashSet<>();
        for (Parameter<?> key : keys) {
            assertTrue(
                    key.name().matches("[a-z][a-z0-9_]*"),
                    "A parameter's name must be lower case with underscores: " + key);
            assertTrue(names.add(key.name()), "The parameter '" + key + "' is listed twice");
            assertFalse(key.description().isBlank(), "The parameter '" + key + "' has no description");
            Range range = key.type() instanceof ValueType.Whole whole
                    ? whole.range()
                    : key.type() instanceof ValueType.Real real ? real.range() : Range.ANY;
            if (key.defaultValue().orElse(null) instanceof Number preset) {
                assertTrue(range.contains(preset.doubleValue()), "The default of '" + key + "' is not " + range);
            }
            if (key.type() instanceof ValueType.Group group) {
                checkKeys(group.members());
            }
        }
    }
}
