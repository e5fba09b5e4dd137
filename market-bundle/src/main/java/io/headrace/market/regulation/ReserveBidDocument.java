package io.headrace.market.regulation;

import io.headrace.api.parameter.FileText;
import io.headrace.io.document.SourcePosition;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/** A {@code ReserveBid_MarketDocument} of IEC 62325-451-7, in version 7.4. */
final class ReserveBidDocument {
    private static final String NAMESPACE = "urn:iec62325.351:tc57wg16:451-7:reservebiddocument:7:4";
    private static final String ROOT = "ReserveBid_MarketDocument";
    private static final String NORDIC_MARKET_AREA = "10Y1001A1001A91G";
    private static final String EIC = "A01";
    private static final DateTimeFormatter MINUTE =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final XMLStreamWriter xml;
    private int depth;

    /** The codes of who bids, to whom, and in which control area. */
    record Parties(String sender, String receiver, String controlArea) {}

    private ReserveBidDocument(XMLStreamWriter xml) {
        this.xml = xml;
    }

    /** Takes the bids of one CET day, the earliest first. */
    static String write(Parties parties, Instant created, List<EnergyBid> bids) {
        StringWriter text = new StringWriter();
        try {
            new ReserveBidDocument(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
                    .document(parties, created, bids);
        } catch (XMLStreamException e) {
            throw new IllegalStateException("Text in memory could not be written", e);
        }
        return text + "\n";
    }

    private void document(Parties parties, Instant created, List<EnergyBid> bids) throws XMLStreamException {
        String senderCoding = MfrrKeys.GS1.matcher(parties.sender).matches() ? "A10" : EIC;
        xml.writeStartDocument("UTF-8", "1.0");
        open(ROOT);
        xml.writeDefaultNamespace(NAMESPACE);
        // Each document needs an id of its own, and the same input should give the same file.
        element(
                "mRID",
                UUID.nameUUIDFromBytes((parties + " " + created + bids).getBytes(StandardCharsets.UTF_8))
                        .toString());
        element("revisionNumber", "1");
        element("type", "A37");
        element("process.processType", "A47");
        party("sender", parties.sender, senderCoding, "A46");
        party("receiver", parties.receiver, EIC, "A34");
        element("createdDateTime", created.toString());
        interval(
                "reserveBid_Period.timeInterval",
                bids.get(0).start(),
                bids.get(bids.size() - 1).start());
        coded("domain.mRID", parties.controlArea, EIC);
        party("subject", parties.sender, senderCoding, "A46");
        for (EnergyBid bid : bids) {
            bid(bid);
        }
        close();
        xml.close();
    }

    private void bid(EnergyBid bid) throws XMLStreamException {
        open("Bid_TimeSeries");
        element("mRID", bid.id());
        element("auction.mRID", "MFRR_ENERGY_ACTIVATION_MARKET");
        element("businessType", "B74");
        coded("acquiring_Domain.mRID", NORDIC_MARKET_AREA, EIC);
        coded("connecting_Domain.mRID", bid.zone(), EIC);
        element("quantity_Measurement_Unit.name", "MAW");
        element("currency_Unit.name", "EUR");
        element("divisible", bid.least() >= 0 ? "A01" : "A02");
        element("linkedBidsIdentification", bid.link());
        element("multipartBidIdentification", bid.group());
        open("status");
        element("value", "A06");
        close();
        coded("registeredResource.mRID", bid.resource(), bid.resourceCoding());
        element("flowDirection.direction", bid.up() ? "A01" : "A02");
        element("energyPrice_Measurement_Unit.name", "MWH");
        element("standard_MarketProduct.marketProductType", bid.direct() ? "A07" : "A05");
        open("Period");
        interval("timeInterval", bid.start(), bid.start());
        element("resolution", "PT15M");
        open("Point");
        element("position", "1");
        element("quantity.quantity", String.valueOf(bid.power()));
        element("minimum_Quantity.quantity", bid.least() >= 0 ? String.valueOf(bid.least()) : "");
        element("energy_Price.amount", String.format(Locale.ROOT, "%.2f", bid.price()));
        close();
        close();
        close();
    }

    private void party(String name, String code, String coding, String role) throws XMLStreamException {
        coded(name + "_MarketParticipant.mRID", code, coding);
        element(name + "_MarketParticipant.marketRole.type", role);
    }

    private void interval(String name, Instant firstQuarter, Instant lastQuarter) throws XMLStreamException {
        open(name);
        element("start", MINUTE.format(firstQuarter));
        element("end", MINUTE.format(lastQuarter.plus(EnergyBid.QUARTER)));
        close();
    }

    /** Leaves out one with no text. */
    private void element(String name, String text) throws XMLStreamException {
        if (!text.isEmpty()) {
            coded(name, text, "");
        }
    }

    private void coded(String name, String text, String coding) throws XMLStreamException {
        open(name);
        if (!coding.isEmpty()) {
            xml.writeAttribute("codingScheme", coding);
        }
        xml.writeCharacters(text);
        xml.writeEndElement();
        depth--;
    }

    private void open(String name) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth++));
        xml.writeStartElement(name);
    }

    private void close() throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(--depth));
        xml.writeEndElement();
    }

    /** The bids of a document. It refuses any other file. */
    static List<EnergyBid> read(FileText file) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        List<EnergyBid> bids = new ArrayList<>();
        int line = 1;
        try {
            XMLStreamReader xml =
                    factory.createXMLStreamReader(new StringReader(file.text().stripLeading()));
            if (xml.nextTag() != XMLStreamConstants.START_ELEMENT
                    || !xml.getLocalName().equals(ROOT)) {
                throw new IllegalArgumentException("it begins with " + xml.getLocalName());
            }
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT
                        && xml.getLocalName().equals("Bid_TimeSeries")) {
                    line = xml.getLocation().getLineNumber();
                    bids.add(bid(xml));
                }
            }
        } catch (XMLStreamException | IllegalArgumentException | DateTimeParseException e) {
            throw new SourcePosition(file.file(), line)
                    .refuse(
                            "The file is no " + ROOT + " that can be read: "
                                    + String.valueOf(e.getMessage()).replaceAll("\\s+", " "),
                            "Name a file of bids as it was sent.");
        }
        return bids;
    }

    private static EnergyBid bid(XMLStreamReader xml) throws XMLStreamException {
        Map<String, String> texts = new HashMap<>();
        Set<String> wanted = Set.of(
                "mRID",
                "multipartBidIdentification",
                "linkedBidsIdentification",
                "connecting_Domain.mRID",
                "registeredResource.mRID",
                "start",
                "flowDirection.direction",
                "quantity.quantity",
                "divisible",
                "energy_Price.amount",
                "standard_MarketProduct.marketProductType");
        while (xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals("Bid_TimeSeries")) {
            if (xml.isStartElement() && wanted.contains(xml.getLocalName())) {
                String name = xml.getLocalName();
                texts.putIfAbsent(name + " coding", xml.getAttributeValue(null, "codingScheme"));
                texts.putIfAbsent(name, xml.getElementText().strip());
            }
        }
        UnaryOperator<String> text = name -> Optional.ofNullable(texts.get(name))
                .orElseThrow(() -> new IllegalArgumentException("a bid has no " + name + "."));
        return new EnergyBid(
                text.apply("mRID"),
                texts.getOrDefault("multipartBidIdentification", ""),
                texts.getOrDefault("linkedBidsIdentification", ""),
                text.apply("standard_MarketProduct.marketProductType").equals("A07"),
                text.apply("connecting_Domain.mRID"),
                text.apply("registeredResource.mRID"),
                text.apply("registeredResource.mRID coding"),
                OffsetDateTime.parse(text.apply("start")).toInstant(),
                text.apply("flowDirection.direction").equals("A01"),
                (int) Math.ceil(Double.parseDouble(text.apply("quantity.quantity"))),
                text.apply("divisible").equals("A01") ? 0 : -1,
                Double.parseDouble(text.apply("energy_Price.amount")));
    }
}
