package dev.posy.adapter.model.files;

import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.Source;
import java.util.Collection;
import java.util.List;

/** Tells each table of a model which sheets of its workbook the other statements read. */
final class SharedWorkbooks {
    private SharedWorkbooks() {}

    static void share(Collection<ModelFile> files) {
        List<RowTable> tables = files.stream().flatMap(ModelFile::tablesRead).toList();
        tables.forEach(table -> tables.forEach(table::leaveSheetsTo));
        files.forEach(file -> file.casesRead().forEach(cases -> tables.forEach(table -> table.shareWith(cases))));
        for (ModelFile file : tables.isEmpty() ? List.<ModelFile>of() : files) {
            for (Statement statement : file.parsed().top().statements()) {
                if (statement instanceof Statement.Function function
                        && function.body() instanceof Statement.FittedTo fit) {
                    Token name = fit.table().file();
                    // A function that is never called may name a file that cannot be read.
                    RowTable.keepIfReadable(() -> {
                        Source data = Beside.read(file.sourceFor(name), name, "table", source -> source);
                        tables.forEach(table -> table.leaveSheetTo(fit, data));
                    });
                }
            }
        }
    }
}
