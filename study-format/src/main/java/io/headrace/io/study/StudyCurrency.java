package io.headrace.io.study;

import io.headrace.api.fault.Fault;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.study.SeriesReader;
import io.headrace.io.document.FaultCollector;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;

/** The currency that a study names, held against the one that its price files state. */
final class StudyCurrency {
    static final Parameter<String> KEY =
            Parameter.text("currency", "The code of all money, such as EUR; that of the price files if left out.");

    private StudyCurrency() {}

    /** Empty if nothing says what it is. */
    static String of(Parameters study, Optional<SeriesReader.StatedCurrency> stated, FaultCollector faults) {
        Optional<String> named = study.find(KEY).map(code -> code.strip().toUpperCase(Locale.ROOT));
        if (named.isEmpty()) {
            return stated.map(SeriesReader.StatedCurrency::code).orElse("");
        }
        String code;
        try {
            code = Currency.getInstance(named.get()).getCurrencyCode();
        } catch (IllegalArgumentException e) {
            faults.add(study.fault(
                    KEY,
                    "There is no currency '" + study.get(KEY) + "'.",
                    "Give its code of three letters, such as EUR, NOK or SEK."));
            return "";
        }
        stated.filter(file -> !file.code().equals(code))
                .ifPresent(file -> faults.warn(new Fault(
                        file.namedAt(),
                        "These prices are in %s, and the study's currency is %s. Nothing is converted."
                                .formatted(file.code(), code),
                        "Give the series the rate of exchange as its 'scale', or correct 'currency'.")));
        return code;
    }
}
