package io.headrace.series.table;

import io.headrace.io.text.HeadingTokens;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What headings call the columns that are no series, in the languages of the main publishers. */
enum HeadingWords {
    TIME("time times date datetime timestamp stamp hour hours day period mtu start from ts epoch unix"
            + " tid tidspunkt tidpunkt dato datum dag timme timer fra från kl klokkeslett aika"
            + " zeit zeitpunkt zeitstempel uhrzeit heure horodate fecha hora"),
    END("end ending to until stop til till slutt slut bis fin"),
    YEAR("year yr år aar ar jahr année annee año ano anno"),
    MONTH("month måned månad maaned mnd monat mois mes mês mese"),
    WEEK("week weeknumber uke ukenr vecka uge woche kw semaine semana"),
    DAY("day dag tag jour día dia giorno"),
    HOUR("hour hours hr he time timer timme kl stunde heure hora ora tunti godzina"),
    MINUTE("minute min minutt minut"),

    /** A numbered part of a day. */
    PERIOD("period periode période periodo período settlementperiod interval quarter sp isp ptu mtu 時刻コード"),
    ZONE("zone timezone tz tidssone tidszon"),
    UNIT("unit units uom unitcode enhet enhed einheit unité unite unidad unidade unità yksikkö enota jednotka 単位"),
    CURRENCY("currency valuta währung devise moneda"),
    FLAG("quality correction flag kvalitet korrigert kontrollert qualifier qualification status statut symbol"),

    /** What is measured or traded, or where. Rows that differ in it are of different series. */
    KIND("param parm element parameter parametre paramètre parametro parámetro variable grandeur storhet kenngröße"
            + " station stasjon stazione estación estacion messstelle site gauge"
            + " area pricearea område omrade region node location"
            + " series sequence auction contract business direction product category"),

    /** Those of {@link #KIND} that may also say something of each hour in one series. */
    TRAIT("series sequence contract business direction product category"),

    /** May tell series apart, but also the sources of one. */
    SORT("id type typ kind market zone"),
    /** What the cells of a column call the two things that a gauge measures. */
    FLOW("q flow discharge streamflow vannføring vattenföring abfluss durchfluss débit debit caudal portata vazão"),
    LEVEL("h w level stage height vannstand vattenstånd wasserstand hauteur niveau nivel livello cota"),
    IDENTIFIER("id nr no number nummer code cd kode kod name navn namn hydro elab out bidding"),
    MEMBER("member members scenario realization realisation ensemble ens run path sample trace medlem"),

    /** Sums up other columns. */
    STATISTIC(
            "mean average averages avg median min minimum max maximum percentile quantile aggregates sum total ensmean"
                    + " middel snitt gjennomsnitt medel medelvärde mittel mittelwert moyenne media persentil"),

    /** Is no value of the quantity at all. */
    SPREAD("std stdev stddev sd sigma spread variance deviation standardavvik standardavvikelse spredning"
            + " standardabweichung streuung écart spridning desviación stderr var iqr range count");

    private static final Set<String> IDLE = Set.of("iso", "nr", "no", "number", "utc", "cet", "cest", "ending", "code");

    @SuppressWarnings("ImmutableEnumChecker") // Set.of gives an immutable set
    private final Set<String> words;

    HeadingWords(String words) {
        this.words = Set.of(words.split(" "));
    }

    /** Whether one of a heading's words is of this kind. */
    boolean isIn(String heading) {
        return HeadingTokens.of(heading).stream().anyMatch(words::contains);
    }

    /** Whether a heading says this and nothing else. */
    boolean is(String heading) {
        List<String> own = HeadingTokens.of(heading);
        own.removeAll(IDLE);
        return own.size() == 1 && words.contains(own.get(0));
    }

    /** Whether a heading says this, perhaps as a name or number of it: "station_id", or "Stasjonsnr". */
    boolean names(String heading) {
        List<String> own = HeadingTokens.of(heading.substring(heading.lastIndexOf('.') + 1));
        if (heading.contains(".") && own.stream().allMatch(IDENTIFIER.words::contains)) {
            own = HeadingTokens.of(heading);
        }
        own.replaceAll(word -> word.replaceFirst("(?<=....)s?(id|nr|nummer|kode)$", ""));
        own.removeIf(word -> (IDENTIFIER.words.contains(word) || word.equals("price")) && !words.contains(word));
        return !own.isEmpty() && words.containsAll(own) && heading.chars().noneMatch(Character::isDigit);
    }

    /** Whether a heading is that of a flag, or of a part of the calendar. "Year 1990" is a member. */
    static boolean describes(String heading) {
        return heading.chars().noneMatch(Character::isDigit)
                && (Stream.of(FLAG, YEAR, MONTH).anyMatch(kind -> kind.is(heading))
                        || (WEEK.is(heading) && !heading.equals("kW")));
    }

    /** Whether a heading may be that of an identifier. Only its cells can tell, since ID is also a market. */
    static boolean mayIdentify(String heading) {
        List<String> own = HeadingTokens.of(heading);
        return !own.isEmpty()
                && heading.chars().noneMatch(Character::isDigit)
                && (own.get(own.size() - 1).matches("id|code|cd|lat|lon|latitude|longitude")
                        || own.get(0).matches("code|lead|leadtime")
                        || own.equals(List.of("step"))
                        || KIND.names(heading)
                        || PERIOD.names(heading.replaceFirst("(?i)settlement", "")));
    }
}
