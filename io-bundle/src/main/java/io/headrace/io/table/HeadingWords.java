package io.headrace.io.table;

import io.headrace.io.text.Words;
import java.util.List;
import java.util.Set;

/** What headings call the columns that are no series, in English and in the Nordic languages. */
enum HeadingWords {
    TIME("time times date datetime timestamp stamp hour hours day period mtu start from"
            + " tid tidspunkt tidpunkt dato datum dag timme timer fra från kl klokkeslett aika"),
    END("end ending to until stop til till slutt slut"),
    YEAR("year yr år aar ar"),
    MONTH("month måned månad maaned mnd"),
    WEEK("week weeknumber uke ukenr vecka uge"),
    DAY("day dag"),
    HOUR("hour hours hr time timer timme kl"),
    MINUTE("minute min minutt minut"),
    ZONE("zone timezone tz tidssone tidszon"),
    UNIT("unit units enhet enhed"),
    FLAG("quality correction flag kvalitet korrigert kontrollert");

    private static final Set<String> IDLE = Set.of("iso", "nr", "no", "number", "utc", "cet", "cest", "ending", "code");

    private final String words;

    HeadingWords(String words) {
        this.words = " " + words + " ";
    }

    /** Whether one of a heading's words is of this kind. */
    boolean isIn(String heading) {
        return Words.of(heading).stream().anyMatch(this::has);
    }

    /** Whether a heading is that of a flag, or of a part of the calendar. "Year 1990" is a member. */
    static boolean describes(String heading) {
        return heading.chars().noneMatch(Character::isDigit)
                && (FLAG.is(heading) || YEAR.is(heading) || MONTH.is(heading) || WEEK.is(heading));
    }

    /** Whether a heading says this and nothing else. */
    boolean is(String heading) {
        List<String> own = Words.of(heading);
        own.removeAll(IDLE);
        return own.size() == 1 && has(own.get(0));
    }

    private boolean has(String word) {
        return words.contains(" " + word + " ");
    }
}
