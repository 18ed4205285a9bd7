//! PDFs that no typesetter would write.

use std::io::Write;

/// In the font `/F`, at this height on the page.
pub fn line(height: u32, text: &str) -> String {
    format!("BT /F 12 Tf 72 {height} Td ({text}) Tj ET\n")
}

pub fn stream(keys: &str, data: &[u8]) -> Vec<u8> {
    let head = format!("<< {keys} /Length {} >>\nstream\n", data.len());
    [head.as_bytes(), data, b"\nendstream"].concat()
}

pub fn deflated(data: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(data).unwrap();
    encoder.finish().unwrap()
}

pub fn page(content: &str) -> Vec<u8> {
    with_objects("", &[stream("", content.as_bytes())])
}

/// One page with these further keys. The objects count from 4, which is its content, and 5 is `/X`.
pub fn with_objects(page_keys: &str, objects: &[Vec<u8>]) -> Vec<u8> {
    let page = format!(
        "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Contents 4 0 R {page_keys} \
         /Resources << /XObject << /X 5 0 R >> /ExtGState << /Clear << /ca 0 >> >> \
         /Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >> >> >>"
    );
    let first = [
        b"<< /Type /Pages /Kids [3 0 R] /Count 1 >>".to_vec(),
        page.into_bytes(),
    ];
    file(&[&first, objects].concat(), "")
}

/// The objects count from 2, which is the tree of pages.
pub fn file(objects: &[Vec<u8>], trailer_keys: &str) -> Vec<u8> {
    let catalog = b"<< /Type /Catalog /Pages 2 0 R >>".to_vec();
    let mut bytes = b"%PDF-1.4\n".to_vec();
    let count = objects.len() + 2;
    let mut table = format!("xref\n0 {count}\n0000000000 65535 f \n");
    for (index, object) in [&catalog].into_iter().chain(objects).enumerate() {
        table += &format!("{:010} 00000 n \n", bytes.len());
        bytes.extend(
            [
                format!("{} 0 obj\n", index + 1).as_bytes(),
                object,
                b"\nendobj\n",
            ]
            .concat(),
        );
    }
    let start = bytes.len();
    table += &format!("trailer\n<< /Size {count} /Root 1 0 R {trailer_keys} >>\n");
    table += &format!("startxref\n{start}\n%%EOF\n");
    [bytes, table.into_bytes()].concat()
}
