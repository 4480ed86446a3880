<worksheet><si><t>fips</t></si><si><r><t>s</t></r><r><t>vi</t></r></si>
<numFmts><numFmt numFmtId="164" formatCode="0.0%"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs>
<sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c><c t="inlineStr"><is><t>year</t></is></c></row>
<row r="3"><c r="A3"><v>10001</v></c><c r="B3" s="1"><f>1/2</f><v>0.5</v></c><c s="2"><v>43831</v></c></row></sheetData></worksheet>
