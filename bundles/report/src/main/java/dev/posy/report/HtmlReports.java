package dev.posy.report;

import dev.posy.api.ReportService;
import dev.posy.report.html.Pages;
import org.osgi.service.component.annotations.Component;

/** The {@link ReportService}. */
@Component(service = ReportService.class)
public final class HtmlReports extends Pages {}
