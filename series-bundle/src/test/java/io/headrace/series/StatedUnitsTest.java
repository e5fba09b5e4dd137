package io.headrace.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.parameter.Dimension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The places and spellings in which files state a unit. */
class StatedUnitsTest {
    private static final String MIDNIGHT = "2027-01-13T00:00+01:00";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,flow_cfs                                                         | 0.0283
            t,q_ls                                                             | 0.001
            t,FlowCfs                                                          | 0.0283
            t,Outflow (kcfs)                                                   | 28.3
            t,cfsFlow                                                          | 0.0283
            t,FLOWCFS                                                          | 0.0283
            t,Q (dm³/s)                                                        | 0.001
            t,Расход (л/с)                                                     | 0.001
            t,Q (1000 m3/d)                                                    | 0.01157
            t,Runoff (mm/h)                                                    | 'scale'
            t,Discharge (ML/day)                                               | 0.01157
            t,Q [l s-1]                                                        | 0.001
            t,Tilsig GWh                                                       | 'scale'
            t,inflow_mm3                                                       | 'scale'
            t,12_00060_00003                                                   | 0.0283
            Tilsig i GWh // t,v                                                | 'scale'
            Débit en litres par seconde // t,v                                 | 0.001
            Abfluss in Liter pro Sekunde // t,v                                | 0.001
            Caudal (litros por segundo) // t,v                                 | 0.001
            Einheit: l/s // t,v                                                | 0.001
            "# Units: cubic feet per second" // t,v                            | 0.0283
            Stage in feet // Discharge in cubic feet per second // t,v         | 0.0283
            Either m3/s // or l/s // t,v                                       | ambiguous
            """)
    void aFlowInAnotherUnitIsRefusedWithItsFactor(String head, String said) {
        Download file = Download.rows(head + " // 2027-01-13,1 // 2027-01-14,2").as(Dimension.FLOW);

        assertThat(file.refusal(MIDNIGHT, 1)).contains(said);
        assertThat(file.with("scale: 2").hours(MIDNIGHT, 1)).containsExactly(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            price (円/kWh)  | 1000
            Rs/kWh          | 1000
            Rp./kWh         | 10.
            price_per_kwh   | 1000
            KRW_kWh         | 1000
            Pris per kWh    | 1000
            Price (kWh)     | 1000
            ¢/kWh           | 10.
            Yen per kilowatt-hour | 1000
            NOK/kW-h        | 1000
            元/千瓦时       | 1000
            """)
    void aPricePerKilowattHourIsRefusedInAnyCurrency(String heading, String factor) {
        assertThat(Download.rows("t," + heading + " // 2027-01-13,1 // 2027-01-14,2")
                        .as(Dimension.PRICE)
                        .refusal(MIDNIGHT, 1))
                .contains("Set 'scale' to " + factor);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,flow_m3s",
                "t,Q (m³ s-1)",
                "t,Mühle LS",
                "Yearly production 350 GWh // Least flow 80 l/s // t,v",
                "t,Station"
            })
    void whatOnlyLooksLikeAnotherUnitIsRead(String head) {
        assertThat(Download.rows(head + " // 2027-01-13,1.5 // 2027-01-14,2.5")
                        .as(Dimension.FLOW)
                        .hours(MIDNIGHT, 1))
                .containsExactly(1.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'variable':{'unit':{'unitCode':'ft3/s'}},'values':[{'value':[{'dateTime':'2027-01-13','value':'1'},{'dateTime':'2027-01-14','value':'2'}]}]}",
                "{'daily_units':{'q':'ft³/s'},'daily':{'time':['2027-01-13','2027-01-14'],'q':[1,2]}}",
                "{'flow_cfs':[['2027-01-13',1],['2027-01-14',2]]}",
                "date,q,remark // 2027-01-13,1,Discharge in ft3/s // 2027-01-14,2,Discharge in ft3/s",
                "date,parameter_code,q // 2027-01-13,00060,1 // 2027-01-14,00060,2",
                "date,q // 2027-01-13,1 // 2027-01-14,2 // All flows are in cubic feet per second",
                "date,q,unit_of_measure // 2027-01-13,1,ft^3/s // 2027-01-14,2,ft^3/s"
            })
    void aUnitIsFoundInTheFieldsAroundTheValues(String text) {
        assertThat(Download.rows(text.replace('\'', '"')).as(Dimension.FLOW).refusal(MIDNIGHT, 1))
                .contains("0.0283");
    }

    @Test
    void aPriceColumnThatOnlySpeaksOfKilowattHoursNeedsAScale() {
        Download file =
                Download.rows("t,priskwh // 2027-01-13,0.5 // 2027-01-14,0.75").as(Dimension.PRICE);

        assertThat(file.refusal(MIDNIGHT, 1)).contains("'scale' to 1000");
        assertThat(file.with("scale: 1000").hours(MIDNIGHT, 1)).containsExactly(500);
    }
}
