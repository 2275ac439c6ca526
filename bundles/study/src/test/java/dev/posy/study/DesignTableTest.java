package dev.posy.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Source;
import dev.posy.api.Warning;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignTableTest extends Studying {
    private Model model;

    @BeforeEach
    void read() {
        file("pumps.csv", "name,price\n200,3\nB 50,4\n");
        model = model("""
                parameter load = 2 [kN]
                table pumps = "pumps.csv"
                variable pump in pumps
                variable bore [mm] for i in 1..2
                variable share
                let total = bore[1] + bore[2]
                optional subsystem spare {
                  cost bought: 1
                }
                cost all: pump.price + share + total / 1 [mm]
                """);
    }

    private List<Quantity> design(String text) {
        return studies.design(Source.of(file("design.csv", text.replace('|', '\n'))), model, warning -> {});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,value,unit|pump,200,|bore[1],80,mm|bore[2],2,in|share,0.25,|spare.built,1,",
                "pump,200|bore[1],80|bore[2],2 in|share,25%|spare.built,yes",
                "pump,bore[1],bore[2] [in],share,spare.built|200,80,2,0.25,TRUE",
                "Tender,Pump,Bore[1],Bore[2],Share,spare,Remarks|,-,mm,in,-,,|Acme,200,80,2,0.25,built,by June",
                "Tender 7;;|Revision;3;|;;|Name;Einheit;Wert|pump;;200|bore[1];mm;80,0|bore[2];in;2|share;;0,25|spare.built;;ja",
                "no.,item,amount,measure,comment|1,pump,200,,ex stock|2,bore[1],80,mm,|3,bore[2],2,in,a|4,share,0.25,-,|5,spare.built,1,,",
                "name,value|load [N],2000|pump,200|bore[1] (mm),80|bore[2] (in),2|share,0.25|spare.built,1.0|total,130.8",
                "pump,200|name,value,unit|bore[1],80,mm|bore[2],2,in|share,0.25,|spare.built,1,|Total,130.8",
                "unit,value,name|,200,pump|mm,80,bore[1]|in,2,bore[2]|,0.25,share|,1,spare.built",
                "name,ours,value|pump,B 50,200|bore[1],1,80|bore[2],1,2 in|share,1,0.25|spare.built,0,1"
            })
    void everyLayoutReadsAlike(String text) {
        assertThat(design(text))
                .containsExactly(
                        Quantity.text("pump", "200"),
                        new Quantity("bore[1]", 80, "mm"),
                        new Quantity("bore[2]", 2, "in"),
                        given("share", 0.25),
                        given("spare.built", 1));
    }

    @Test
    void whatIsAssumedIsWarnedOf() {
        List<Warning> warnings = new ArrayList<>();

        List<Quantity> design = studies.design(
                Source.of(file("design.csv", "Offered with,B 50\nname,value\nbore[1],80\nbore[2],3/8 in\n")),
                model,
                warnings::add);

        assertThat(design).contains(new Quantity("bore[2]", 0.375, "in"));
        assertThat(warnings.stream().map(Warning::message))
                .anyMatch(message -> message.endsWith("this reads bore[1] in mm"))
                .anyMatch(message -> message.contains("this names B 50, but the design has no 'pump'"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            shrae,0.25|bore[1],80              # design.csv:1:1: the model has no variable 'shrae'; did you mean 'share'?
            pupm,B 50|bore[1],80               # did you mean 'pump'
            bore[1],bore[3]|80,90              # no variable 'bore[3]'
            name,value|shaer,1                 # it has 'shaer'; did you mean 'share'
            name,a,b|share,1,2                 # 2 columns of values
            share,1|bore[1],2|share,2          # given twice
            share,1,|bore[1] [in],2,mm         # both in in and in mm
            share,1,|bore[1],2,kg              # it is in mm
            share,1|pump,B 51                  # did you mean 'B 50'
            share,1|bore[1],POA                # POA
            name,value,remark|impeller,B 50,new|share,1, # no variable 'impeller'
            ,,pump:,B 50|name,value|share,1|bore[1],2 # 'pump' is given here
            name,value|share,1|load,3          # 'load' is a parameter
            """)
    void whatIsUnclearIsRefusedWithItsCause(String text, String cause) {
        assertThatThrownBy(() -> design(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
