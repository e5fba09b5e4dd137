package io.headrace.series;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Made-up values in the layouts of the publishers. All but SMHI's have 1.5, -2, 3 and 4 over autumn's doubled hour. */
final class Samples {
    static final String AUTUMN = "2027-10-31T01:00+02:00";

    static final String NORD_POOL = """
            Elspot Prices in EUR/MWh;;;
            Data was last updated 02-11-2027;;;
            ;Hours;SYS;Tromsø
            31-10-2027;01\u00a0-\u00a002;9,00;1,50
            31-10-2027;02\u00a0-\u00a003;9,00;-2,00
            31-10-2027;02\u00a0-\u00a003;9,00;3,00
            31-10-2027;03\u00a0-\u00a004;9,00;4,00
            """;

    static final String HTML = """
            <html><body><table><thead><tr><td colspan="4">Elspot Prices in EUR/MWh</td></tr>
            <tr><th><th>Hours<th>SYS<th>Troms&oslash;</thead>
            <tr><td rowspan=3>31-10-2027<td>01&nbsp;-&nbsp;02<td>9,00<td><b>1,50</b>
            <tr><td>02&nbsp;-&nbsp;03<td>9,00<td>&minus;2,00
            <tr><td>02&nbsp;-&nbsp;03<td>9,00<td>3,00
            <tr><td>31-10-2027<td>03&nbsp;-&nbsp;04<td>9,00<td>4,00
            </table></body></html>
            """;

    static final String ENTSOE = """
            "MTU (CET/CEST)","Area","Day-ahead Price (EUR/MWh)","Currency","BZN|NO4"
            "31/10/2027 01:00:00 - 31/10/2027 02:00:00 (CEST)","BZN|NO4","1.50","EUR"
            "31/10/2027 02:00:00 (CEST) - 31/10/2027 02:00:00 (CET)","BZN|NO4","-2.00","EUR"
            "31/10/2027 02:00:00 (CET) - 31/10/2027 03:00:00","BZN|NO4","3.00","EUR"
            "31/10/2027 03:00:00 - 31/10/2027 04:00:00","BZN|NO4","4.00","EUR"
            """;

    static final String ENERGINET = """
            HourDK;HourUTC;PriceArea;SpotPriceEUR
            2027-10-31 03:00;2027-10-31 02:00;DK1;4,000000
            2027-10-31 03:00;2027-10-31 02:00;DK2;8,000000
            2027-10-31 02:00;2027-10-31 01:00;DK2;7,000000
            2027-10-31 02:00;2027-10-31 01:00;DK1;3,000000
            2027-10-31 02:00;2027-10-31 00:00;DK1;-2,000000
            2027-10-31 02:00;2027-10-31 00:00;DK2;6,000000
            2027-10-31 01:00;2027-10-30 23:00;DK1;1,500000
            2027-10-31 01:00;2027-10-30 23:00;DK2;5,000000
            """;

    static final String NVE = """
            \uFEFF#Elva, 12.3.0, Vannføring, time
            Tidspunkt;Vannføring (m³/s);Korrigert;Kontrollert
            2027-10-30 22:00:00Z;-9999;0;3
            2027-10-30 23:00:00Z;1,5;0;3
            2027-10-31 00:00:00Z;-2;0;3
            2027-10-31 01:00:00Z;3;1;3
            2027-10-31 02:00:00Z;4;0;3

            #Persentiler
            Dag;Måned;0;5;10;50
            01;01;1,7;2,9;3,3;5,5
            02;01;1,6;2,9;4,1;5,8
            #Flomverdier
            Flomverdi 5 år;450
            """;

    static final String HYDAPI = """
            {"createdAt": "2027-11-19T17:26:15Z", "itemCount": 2, "data": [
              {"parameter": 1001, "observations": [
                {"time": "2027-10-30T22:00:00Z", "value": null, "correction": 0, "quality": 1},
                {"time": "2027-10-30T23:00:00Z", "value": 1.500, "correction": 0, "quality": 1},
                {"time": "2027-10-31T00:00:00Z", "value": -2, "correction": 0, "quality": 1},
                {"time": "2027-10-31T01:00:00Z", "value": 3, "correction": 0, "quality": 1},
                {"time": "2027-10-31T02:00:00Z", "value": 4, "correction": 0, "quality": 1}], "unit": "m³/s"},
              {"parameter": 1000, "unit": "m", "observations": [
                {"time": "2027-10-30T23:00:00Z", "value": 7}, {"time": "2027-10-31T00:00:00Z", "value": 8}]}]}
            """;

    static final String SMHI = """
            Stationsnamn;StationsId;Latitud
            ÄLVEN;1234;64.5

            Parameternamn;Enhet
            Vattenföring (Dygn);m³/s

            Tidsperiod (fr.o.m);Tidsperiod (t.o.m);Höjd
            1990-01-01 00:00:00;1999-12-31 23:59:59;12.0
            2000-01-01 00:00:00;2027-12-31 23:59:59;14.0

            Datum (svensk sommartid);Vattenföring (Dygn);Kvalitet;;
            2027-01-11;24.0000;G;;;Tidsperiod (fr.o.m.) = 1990-01-01
            2027-01-12;48.0000;G;;;Mäts enligt svensk sommartid, d v s kl 22-22 UTC.
            2027-01-13;72.0000;Y;
            ;;;;;Kvalitetskoderna:
            """;

    private Samples() {}

    /** A period from 01:00 in that autumn night, with pairs of position and price. */
    static String timeSeries(String head, String resolution, double... points) {
        StringBuilder xml = new StringBuilder("<TimeSeries><currency_Unit.name>EUR</currency_Unit.name>" + head
                + "<Period><timeInterval><start>2027-10-30T23:00Z</start><end>2027-10-31T03:00Z</end></timeInterval>"
                + "<resolution>" + resolution + "</resolution>\n");
        for (int i = 0; i < points.length; i += 2) {
            xml.append("<Point><position>%s</position><price.amount>%s</price.amount></Point>\n"
                    .formatted((int) points[i], points[i + 1]));
        }
        return xml + "</Period></TimeSeries>";
    }

    static String market(String series) {
        return "<?xml version=\"1.0\"?>\n<Publication_MarketDocument xmlns=\"urn:example\">" + series
                + "</Publication_MarketDocument>";
    }

    /** The parts of a workbook, from pairs of a sheet's name and its rows. Style 1 is a date, 2 a time of day. */
    static Map<String, String> workbookParts(String properties, String... sheets) {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder names = new StringBuilder();
        StringBuilder links = new StringBuilder("<Relationship Id='s' Type='x/sharedStrings' Target='strings.xml'/>"
                + "<Relationship Id='t' Type='x/styles' Target='/xl/styles.xml'/>");
        for (int i = 0; i < sheets.length; i += 2) {
            names.append("<sheet name='%s' r:id='r%s'/>".formatted(sheets[i], i));
            links.append("<Relationship Id='r%1$s' Type='x/worksheet' Target='sheets/%1$s.xml'/>".formatted(i));
            parts.put("xl/sheets/" + i + ".xml", "<worksheet><sheetData>" + sheets[i + 1] + "</sheetData></worksheet>");
        }
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='urn:r'>" + properties + "<sheets>" + names + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/strings.xml",
                "<sst><si><t>time</t></si><si><r><t>pri</t></r><r><t>ce</t></r><rPh><t>x</t></rPh></si></sst>");
        parts.put("xl/styles.xml", """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='dd\\.mm\\.yyyy\\ hh:mm'/>
                <numFmt numFmtId='165' formatCode='0.00 "m3/day";[Red]-0.00'/></numFmts>
                <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='20'/><xf numFmtId='165'/></cellXfs></styleSheet>
                """);
        return parts;
    }

    static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
