package io.tributary.bench.engine;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYDataset;
import org.w3c.dom.Element;

/** Line charts in one style, written as SVG. */
final class Charts {
    private static final int HEIGHT = 420;

    /** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0x56B4E9, 0xCC79A7};

    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

    private Charts() {}

    static JFreeChart lines(String title, String xLabel, String yLabel, XYDataset data) {
        JFreeChart chart = ChartFactory.createXYLineChart(title, xLabel, yLabel, data);
        chart.getTitle().setFont(TEXT.deriveFont(Font.BOLD, 15));
        chart.getLegend().setItemFont(TEXT);
        chart.setPadding(new RectangleInsets(8, 4, 4, 12));
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, true);
        for (int series = 0; series < data.getSeriesCount(); series++) {
            renderer.setSeriesPaint(series, new Color(COLOURS[series % COLOURS.length]));
            renderer.setSeriesStroke(series, new BasicStroke(2));
        }
        XYPlot plot = chart.getXYPlot();
        plot.setRenderer(renderer);
        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        List.of(plot.getDomainAxis(), plot.getRangeAxis()).forEach(axis -> {
            axis.setLabelFont(TEXT);
            axis.setTickLabelFont(TEXT);
        });
        return chart;
    }

    /** Writes the charts side by side, each {@code width} wide. */
    static void write(List<JFreeChart> charts, int width, Path file) {
        SVGGraphics2D canvas = newCanvas();
        for (int i = 0; i < charts.size(); i++) {
            charts.get(i).draw(canvas, new Rectangle(i * width, 0, width, HEIGHT));
        }
        Element svg = canvas.getRoot();
        svg.setAttribute("viewBox", "0 0 " + charts.size() * width + " " + HEIGHT);
        svg.setAttribute("width", Integer.toString(charts.size() * width));
        try {
            Files.createDirectories(file.resolveSibling(""));
            try (Writer out = Files.newBufferedWriter(file)) {
                canvas.stream(svg, out, false, true);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file, e);
        }
    }

    private static SVGGraphics2D newCanvas() {
        try {
            return new SVGGraphics2D(
                    DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }
}
