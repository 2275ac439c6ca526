package dev.posy.modelling.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.api.text.Figures;
import dev.posy.modelling.Unit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What ECMA-376 and OpenDocument allow, and few programs write. */
class ConformanceTest {
    private static final String XLSX_STYLES = """
            <fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf numFmtId='14' fontId='1'/></cellXfs>""";
    private static final String ODS_STYLES = """
            <n:percentage-style s:name='N1'><n:number/><n:text>%</n:text></n:percentage-style>
            <n:number-style s:name='N2'><n:number n:display-factor='1000'/></n:number-style>
            <n:time-style s:name='N3' n:truncate-on-overflow='false'><n:hours/></n:time-style>
            <n:date-style s:name='N4'><n:day/></n:date-style>
            <n:text-style s:name='N5'><n:text-content/><s:map s:condition='value()>0' s:apply-style-name='N5P0'/></n:text-style>
            <n:number-style s:name='N5P0'><n:number/><n:text> k€</n:text></n:number-style>
            <s:style s:name='sections' s:family='table-cell' s:data-style-name='N5'/>
            <s:style s:name='flat' s:family='table-row'><s:table-row-properties s:row-height='0.001in'/></s:style>
            <s:style s:name='percent' s:family='table-cell' s:data-style-name='N1'/>
            <s:style s:name='thousands' s:family='table-cell' s:data-style-name='N2'/>
            <s:style s:name='hours' s:family='table-cell' s:data-style-name='N3'/>
            <s:style s:name='day' s:family='table-cell' s:data-style-name='N4'/>
            <s:style s:name='hours' s:family='graphic'/>
            <s:style s:name='raised' s:family='text'><s:text-properties s:text-position='super 58%'/></s:style>
            <s:style s:name='lined' s:family='text'><s:text-properties s:text-line-through-type='single'/></s:style>
            <s:style s:name='struck' s:family='text'><s:text-properties s:text-line-through-style='solid'/></s:style>""";

    @TempDir
    Path folder;

    private TableFile read(Map<String, String> parts) throws IOException {
        return TableFile.read(Source.of(Books.zip(folder.resolve("book"), parts)));
    }

    private String cells(Map<String, String> parts) throws IOException {
        return read(parts).tables().get(0).rows().stream()
                .flatMap(row -> row.cells().stream())
                .map(cell -> cell.address() + "=" + cell.text())
                .collect(Collectors.joining(" "));
    }

    /** The first cell's number and the codes of its warnings, or else why it is refused. */
    private String number(Map<String, String> parts, String unit) throws IOException {
        TableFile file = read(parts);
        Cell cell = file.tables().get(0).rows().get(0).cells().get(0);
        try {
            return Figures.of(cell.used().number(unit == null ? Unit.ONE : Unit.of(unit)))
                    + cell.notes.warnings().map(warning -> " " + warning.code()).collect(Collectors.joining());
        } catch (InputException refused) {
            return refused.faults().get(0).cause().split(";", 2)[0];
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <row r='3'><c r='B3'><v>1</v></c><c><v>2</v></c></row><row><c><v>3</v></c></row> | B3=1 C3=2 A4=3
            <row><c r='B3'><v>1</v></c></row><row><c r='B5'><v>2</v></c></row><mergeCell ref='B1:B2'/> | B3=1 B5=2
            <row><c><v>1</v></c><c><v>2</v></c><c><v>3</v></c></row><mergeCell ref='$B$1:$C$1'/> | A1=1 B1=2
            <row><c><v>1.0</v></c><c><v>1.1000000000000001</v></c><c><v>1.2E3</v></c><c><v>0.0</v></c></row> | A1=1 B1=1.1 C1=1200 D1=0
            <row><c t='str'><f>X9</f><v>a_x000D_b_x005F_x0041_</v></c><c t='b'><v>1</v></c></row> | A1=a b_x0041_ B1=true
            <row><c t='inlineStr'><is><r><t>a</t></r><r><t>b</t></r><rPh><t>c</t></rPh></is></c></row> | A1=ab
            <row><c s='1' t='inlineStr'><is><t>pump</t></is></c></row> | A1=pump
            <row><c t='inlineStr'><is><r><t>m</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>3</t></r></is></c></row> | A1=m3
            <row><c r='B1' ext:r='C1'><v>1</v></c><ext:c><v>2</v></ext:c></row> | B1=1
            <row><c><mc:AlternateContent><mc:Choice Requires='ext'><v>1</v></mc:Choice><mc:Fallback><v>2</v></mc:Fallback></mc:AlternateContent></c></row> | A1=2
            """)
    void theCellsOfAnXlsxAreWhereAndWhatItSays(String sheet, String cells) throws IOException {
        assertThat(cells(Books.xlsx(XLSX_STYLES, "", sheet))).isEqualTo(cells);
    }

    @ParameterizedTest
    @CsvSource({
        "45836.75, 0, 2025-06-28 18:00",
        "45833.29166666666, 0, 2025-06-25 07:00",
        "44374.75, 1, 2025-06-28 18:00",
        "0.50001157, 0, 12:00:01",
        "1e300, 0, 1E+300"
    })
    void aDateNamesItsRowAsItIsShown(String days, int from1904, String label) throws IOException {
        Map<String, String> parts = Books.xlsx(
                "<cellXfs><xf/><xf numFmtId='22'/></cellXfs>", "", "<row><c s='1'><v>" + days + "</v></c></row>");
        parts.compute(
                "xl/workbook.xml",
                (name, xml) -> xml.replace("<sheet ", "<workbookPr date1904='" + from1904 + "'/><sheet "));
        TableFile book = read(parts);

        assertThat(book.tables().get(0).rows().get(0).cells().get(0).label()).isEqualTo(label);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            #,##0 | 500 | | 500
            #,##0, | 500 | | 500 format
            "$"0.0,,"M" | 500 | | 500 format
            0", net" | 500 | | 500
            0% | 0.75 | % | 75
            0"%" | 75 | % | 75
            0\\% | 75 | | 75 format
            0% | 0.04 | %/yr | 4
            0% | 0.04 | 1/yr | 0.04
            0%"/month" | 0.04 | %/yr | 4 format
            0 "k€" | 10 | EUR | 10 format
            0 "k€" | 10 | kEUR | 10
            0\\&apos; | 10 | m | 10 format
            0.0&apos; | 10 | ft | 10
            0\\" | 10 | mm | 10 format
            0 "k€" | 10 | | 10 format
            0 "€" | 10 | kEUR | 10 format
            0 "€" | 10 | | 10
            0 "Mio. €" | 10 | MEUR/yr | 10
            0 "TEUR" | 10 | EUR | 10 format
            0\\ \\T[$€-407] | 10 | kEUR | 10
            "$"0.0"M" | 10 | USD | 10 format
            0"K" | 10 | kUSD | 10
            0"k" | 10 | USD | 10 format
            "R$" 0 | 10 | USD | 10 format
            R$ 0 | 10 | $ | 10 format
            [$R$-416] 0 | 10 | BRL | 10
            "US$"0 | 10 | USD | 10
            "$"0 | 10 | CAD | 10
            0 "kr" | 10 | EUR | 10 format
            0 "€/kg" | 10 | EUR/t | 10 format
            0 "€/kg" | 10 | EUR/kg | 10
            _("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_(@_) | 10 | USD/m | 10
            0.0" bar" | 10 | | 10 format
            0.0" bar" | 10 | m | 10 format
            0.0" bar" | 10 | bar | 10
            0.0" m³" | 10 | m^3/h | 10
            0.00E+00 | 10 | m | 10
            "DN "0 | 10 | mm | 10
            0 | NaN | | this cell holds the error NaN
            0 | -INF | | this cell holds the error -INF
            """)
    void aFormatThatShowsAnotherNumberIsWarnedOf(String code, String value, String unit, String read)
            throws IOException {
        String styles = "<numFmt numFmtId='164' formatCode='" + code + "'/><cellXfs><xf numFmtId='164'/></cellXfs>";
        assertThat(number(Books.xlsx(styles, "", "<row><c><v>" + value + "</v></c></row>"), unit))
                .isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <r><t>1</t></r><r><rPr><b/></rPr><t>2</t></r> | 12
            <r><t>10</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>3</t></r> | '10^3' is not a number
            <r><rPr><strike/></rPr><t>1</t></r><r><t>2</t></r> | 12 hidden
            <r><rPr><strike val='0'/></rPr><t>1</t></r><r><t>2</t></r> | 12
            <t>12&#10;500</t> | '12 / 500' is not a number
            """)
    void runsOfTextDoNotRunIntoOneNumber(String runs, String read) throws IOException {
        assertThat(number(Books.xlsx("", "<si>" + runs + "</si>", "<row><c t='s'><v>0</v></c></row>"), ""))
                .isEqualTo(read);
    }

    @Test
    void aStyleWithAnAlternativeCountsOnce() throws IOException {
        String styles = """
                <cellXfs><mc:AlternateContent><mc:Choice Requires='ext'><xf/></mc:Choice>
                <mc:Fallback><xf/></mc:Fallback></mc:AlternateContent><xf numFmtId='9'/></cellXfs>""";
        assertThat(number(Books.xlsx(styles, "", "<row><c s='1'><v>0.75</v></c></row>"), "%"))
                .isEqualTo("75");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            /XL/Sheet.xml, xl/sheet.XML
            ./a/b/../../../sheet.xml, sheet.xml
            größe.xml, xl/gr%C3%B6%C3%9Fe.xml
            a%20b+c.xml, xl/a b+c.xml
            """)
    void aPartIsFoundUnderAnySpellingOfItsName(String target, String part) throws IOException {
        Map<String, String> parts = Books.xlsx("", "", "<row><c><v>1</v></c></row>");
        parts.put(part, parts.remove(Books.SHEET));
        parts.put("xl/_rels/workbook.xml.rels", Books.link(target));
        assertThat(cells(parts)).isEqualTo("A1=1");
    }

    @Test
    void aSheetsNameIsUnescapedAndAMacroModuleIsNoSheet() throws IOException {
        Map<String, String> parts = Books.xlsx("", "", "");
        parts.put("xl/workbook.xml", """
                <workbook xmlns:r='r'><sheet name='Module1' state='veryHidden' r:id=''/>
                <sheet name='a_x005F_x0041_' r:id='s'/></workbook>""");
        assertThat(read(parts).tables()).extracting(Table::name).containsExactly("a_x0041_");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <t:table-cell o:value-type='string' o:string-value='a'/><t:table-cell o:value-type='string' o:string-value='b'><x:p>c</x:p></t:table-cell> | A1=a B1=b
            <t:table-cell><x:h>a</x:h><x:list><x:list-item><x:p>b<x:s x:c='3'/>c</x:p></x:list-item></x:list></t:table-cell> | A1=a b c
            <t:table-cell><x:p>1<o:annotation><x:p>2</x:p></o:annotation><x:note><x:note-citation>3</x:note-citation></x:note></x:p></t:table-cell> | A1=1
            <t:table-cell><x:p><x:ruby><x:ruby-base>a</x:ruby-base><x:ruby-text>b</x:ruby-text></x:ruby></x:p></t:table-cell> | A1=a
            <t:table-cell><t:table><t:table-row><t:table-cell><x:p>1</x:p></t:table-cell></t:table-row></t:table></t:table-cell> | A1=a table within a cell
            <t:table-cell t:number-columns-spanned='2'/><t:covered-table-cell><x:p>old</x:p></t:covered-table-cell><t:table-cell><x:p>a</x:p></t:table-cell> | C1=a
            <t:table-cell o:value-type='float' o:value=' 2.0 ' t:number-columns-repeated='2'/><t:table-cell t:number-columns-repeated='99999999999'/> | A1=2 B1=2
            """)
    void theCellsOfAnOdsAreWhereAndWhatItSays(String row, String cells) throws IOException {
        assertThat(cells(
                        Books.ods("", "<t:table-row-group><t:table-row>" + row + "</t:table-row></t:table-row-group>")))
                .isEqualTo(cells);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            t:style-name='percent' o:value-type='float' o:value='0.75'> | % | 75
            t:style-name='percent' o:value-type='string'><x:p>0.04</x:p> | %/yr | 0.04 format
            t:style-name='thousands' o:value-type='float' o:value='500'> | | 500 format
            t:style-name='sections' o:value-type='float' o:value='10'> | EUR | 10 format
            t:style-name='day' o:value-type='float' o:value='500'> | | 'a date or time (500)' is not a number
            t:style-name='hours' o:value-type='time' o:time-value='P0Y0M1DT12H'> | h | 36
            o:value-type='float' o:value='INF'> | | this cell holds the error INF
            t:formula='of:=1/0' o:value-type='float' o:value='0'><x:p>#DIV/0!</x:p> | | this cell holds the error #DIV/0!
            t:formula='of:=1/0' calc:value-type='error' o:value-type='string'><x:p>#DIV/0!</x:p> | | this cell holds the error #DIV/0!
            ><x:p>10<x:span x:style-name='raised'>3</x:span></x:p> | | '10^3' is not a number
            ><x:p><x:span x:style-name='struck'>1</x:span>2</x:p> | | 12 hidden
            ><x:p><x:span x:style-name='lined'>1</x:span>2</x:p> | | 12 hidden
            ><x:p>12</x:p><x:p>500</x:p> | | '12 / 500' is not a number
            """)
    void anOdsCellIsReadAsItIsMeant(String cell, String unit, String read) throws IOException {
        String row = "<t:table-row><t:table-cell " + cell + "</t:table-cell></t:table-row>";
        assertThat(number(Books.ods(ODS_STYLES, row), unit)).isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3/4 | in | 0.75
            1 1/2 | in | 1.5
            1-1/4 | in | 1.25
            2½ | in | 2.5
            3/8" | in | 0.375
            2/3 | | 0.666667
            3/8" | mm | '3/8"' is not a number
            11/2 | in | '11/2' is not a number
            230/400 | V | '230/400' is not a number
            3/4/2024 | in | '3/4/2024' is not a number
            1/0 | | '1/0' is not a number
            1.5% | %/yr | 1.5
            4% | m | '4%' is a percentage, but the column is in m
            TRUE | | 1
            false | | 0
            TRUE | kW | 'TRUE' is not a number
            3 | Mm | 3 unit
            """)
    void aTextIsReadAsItIsMeant(String text, String unit, String read) throws IOException {
        assertThat(number(Books.xlsx("", "", "<row><c t='str'><v>" + text + "</v></c></row>"), unit))
                .isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            calcCompleted='0' | | 10 formula
            calcMode='manual' calcOnSave='false' | | 10 formula
            calcMode='manual' | | 10
            calcId='1' | <sheetCalcPr fullCalcOnLoad='1'/> | 10 formula
            """)
    void aWorkbookThatWasNotRecalculatedSaysSo(String calculation, String sheet, String read) throws IOException {
        Map<String, String> parts =
                Books.xlsx("", "", "<row><c><f>5*4</f><v>10</v></c></row>" + (sheet == null ? "" : sheet));
        parts.compute(
                "xl/workbook.xml",
                (part, xml) -> xml.replace("</workbook>", "<calcPr " + calculation + "/></workbook>"));
        assertThat(number(parts, "")).isEqualTo(read);
    }

    @Test
    void soDoesAnOdsThatIsCalculatedByHand() throws IOException {
        Map<String, String> parts = new HashMap<>(Books.ods(
                "",
                "<t:table-row><t:table-cell t:formula='of:=5*4' o:value-type='float' o:value='10'/></t:table-row>"));
        assertThat(number(parts, "")).isEqualTo("10");
        parts.put("settings.xml", "<settings><config-item name='AutoCalculate'>false</config-item></settings>");
        assertThat(number(parts, "")).isEqualTo("10 formula");
    }

    /** The rows and the columns that are hidden. */
    private String hidden(Map<String, String> parts) throws IOException {
        Notes notes = read(parts).tables().get(0).rows().get(0).notes();
        return notes.hiddenRows + " " + notes.hiddenColumns;
    }

    @Test
    void whatShowsNothingIsHiddenInEitherFormat() throws IOException {
        String row = "<c><v>1</v></c><c><v>2</v></c></row>";
        assertThat(hidden(Books.xlsx(
                        "", "", "<col min='2' max='2' width='0'/><row ht='0'>" + row + "<row ht='9'>" + row)))
                .isEqualTo("{0} {1}");
        assertThat(number(Books.xlsx("", "", "<col min='1' max='9' hidden='1'/><row>" + row), ""))
                .isEqualTo("1 hidden");

        String cells = "<t:table-cell o:value-type='float' o:value='1' t:number-columns-repeated='2'/></t:table-row>";
        assertThat(hidden(Books.ods(ODS_STYLES, """
                <t:table-column/><t:table-column t:visibility='collapse'/>
                <t:table-row t:style-name='flat'>CELLS<t:table-row>CELLS""".replace("CELLS", cells)))).isEqualTo("{0} {1}");
        assertThat(hidden(Books.ods("", """
                <t:table-column-group t:display='false'><t:table-column/></t:table-column-group><t:table-column/>
                <t:table-row-group t:display='false'><t:table-row-group><t:table-row>CELLS</t:table-row-group>
                <t:table-row>CELLS</t:table-row-group><t:table-row>CELLS""".replace("CELLS", cells)))).isEqualTo("{0, 1} {0}");
    }

    @Test
    void theStyleOfARowComesBeforeThatOfAColumn() throws IOException {
        assertThat(number(Books.ods(ODS_STYLES, """
                <t:table-column t:default-cell-style-name='day'/><t:table-row t:default-cell-style-name='hours'>
                <t:table-cell o:value-type='time' o:time-value='PT36H'/></t:table-row>"""), "h")).isEqualTo("36");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <t:table-cell t:number-columns-repeated='-1'/>
            <t:table-cell t:number-columns-repeated='16384'/><t:table-cell><x:p>1</x:p></t:table-cell>
            """)
    void aCellOutsideItsSheetIsNotDropped(String row) {
        assertThatThrownBy(() -> read(Books.ods("", "<t:table-row>" + row + "</t:table-row>")))
                .hasMessageContaining("damaged");
    }
}
