import iconv from 'iconv-lite';
import { lines } from './lab-files.ts';

const windows = (encoding, ...rows) => iconv.encode(lines(...rows).replaceAll('\n', '\r\n'), encoding);
const tabbed = (...rows) => rows.map((row) => row.replaceAll('|', '\t'));

const mtsBlock = (names, units, ...rows) =>
  tabbed('', 'Data Acquisition|||Time:|368.0|s|9/11/2014 1:37:29 PM', names, units, ...rows);
const mtsRun = (...rows) => mtsBlock('Running Time|Axial Force|Axial Displacement', 's|kN|mm', ...rows);
const mtsPeaks = mtsBlock('Axial Force|Axial Displacement|Axial Strain', 'kN|mm|mm/mm', '90|91|92');

const lvmHeader = (columns) =>
  tabbed(
    'LabVIEW Measurement|',
    'Separator|Tab',
    'Decimal_Separator|,',
    `X_Columns|${columns}`,
    '***End_of_Header***|',
  );
const lvmSegment = (...rows) =>
  tabbed(
    '',
    'Channels|2|',
    'Y_Unit_Label|µm/m|N|',
    'Delta_X|0,01|0,01|',
    '***End_of_Header***|',
    'X_Value|A|B|Comment',
    ...rows,
  );

/** Small files written to each maker's published or observed layout, with what they hold. */
export const makerSamples = {
  'MTS 793 in blocks': {
    content: windows(
      'windows-1252',
      'MTS793|MPT|ENU|1|2|.|/|:|1|0|0|A',
      ...tabbed(
        '',
        'Operator Information|||Time:|3.0|s|9/11/2014 1:31:54 PM',
        'Mass|5428.5',
        'Operator Information End',
      ),
      ...mtsPeaks,
      ...mtsRun('0.5|1.5|2', '1|3|4'),
      ...mtsPeaks,
      ...mtsRun('1.5|5|6'),
    ),
    data: { 'Axial Force [kN]': [1.5, 3, 5], 'Axial Displacement [mm]': [2, 4, 6] },
    rate: 2,
  },
  'MTS TestSuite': {
    content: `\ufeff${lines('File Path: C:\\Data\\Run 1.txt', 'Test: Tension', 'Test Run: Test Run 1', 'Date: 3/4/2026 9:12:01 AM', '', '', ...tabbed('Crosshead |Load |Time |Strain 1 ', 'mm|N|sec|mm/mm', '0,1|20,5|0,1|1E-05', '0,2|41|0,2|2E-05'))}`,
    data: { 'Crosshead [mm]': [0.1, 0.2], 'Load [N]': [20.5, 41], 'Strain 1 [mm/mm]': [1e-5, 2e-5] },
    rate: 10,
  },
  'Bluehill with results and a specimen column': {
    content: lines(
      'Results Table 1',
      ',Maximum Load,Modulus,Width',
      ',(kN),(MPa),(mm)',
      '"1","12.5","206000","60"',
      '"2","12.7","205000","60"',
      'Mean,"12.6","205500","60"',
      '',
      '1,Time,Displacement,Force',
      ',(s),(mm),(kN)',
      '"","0.00","0.5","1.5"',
      '"","0.02","0.7","2.5"',
    ),
    data: { 'Displacement [mm]': [0.5, 0.7], 'Force [kN]': [1.5, 2.5] },
    rate: 50,
  },
  WaveMatrix: {
    content: iconv.encode(
      lines(
        '"Total Time (s)";"Cycle Elapsed Time (s)";"Total Cycles";"Elapsed Cycles";"Step";"Total Cycle Count(8800 (0,3) Waveform)";"Load(8800 (0,3):Load) (kN)";',
        '7,00;0,00;1;1;1;0,25;-1,5;',
        '7,01;0,01;1;1;1;0,25;2,5;',
      ),
      'utf-16le',
      { addBOM: true },
    ),
    data: { 'Load(8800 (0,3):Load) [kN]': [-1.5, 2.5] },
    rate: 100,
  },
  'Campbell TOA5': {
    content: lines(
      '"TOA5","Rig","CR6","1","CR6.Std","CPU:a.CR6","1","Fast"',
      '"TIMESTAMP","RECORD","Strain(1)","Peak_TMx","Volt"',
      '"TS","RN","microstrain","TS",""',
      '"","","Smp","TMx","Smp"',
      '"2026-03-04 10:00:00",0,"NAN","2026-03-04 09:00:00",1',
      '"2026-03-04 10:00:00.05",1,12.5,"2026-03-04 09:00:00",-7999',
      '"2026-03-04 10:00:00.1",2,7999,"2026-03-04 09:00:00",3',
    ),
    data: { 'Strain(1) [microstrain]': [NaN, 12.5, NaN], Volt: [1, NaN, 3] },
    rate: 20,
  },
  'catman ASCII with rounded time': {
    content: windows(
      'windows-1252',
      'HBM_CATMAN_DATAFILE_40',
      '',
      '04.03.2026',
      '10:00',
      'CHANNELS: 3',
      'SEPARATOR: 9',
      'MAXLINES: 3',
      '',
      ...tabbed(
        'Zeit  1 - Standardmessrate|DMS 101|Kraft|',
        's|µm/m|kN|',
        'T0 =04.03.26 10:00:00|T0 =04.03.26 10:00:00|T0 =04.03.26 10:00:00|',
        'dt =5 ms|dt =5 ms|dt =5 ms|',
        '0|2,1|0|',
        'Serial 1|Serial 1|Serial 1|',
        '',
        '0,00|1,5|4|',
        '0,01|-1000000|5|',
        '0,01|3,5|6|',
      ),
    ),
    data: { 'DMS 101 [µm/m]': [1.5, NaN, 3.5], 'Kraft [kN]': [4, 5, 6] },
    rate: 200,
  },
  Kyowa: {
    content: windows(
      'shift-jis',
      '"ID番号","EDX-100A"',
      '"タイトル","板ばね"',
      '"試験日時","2026/03/04","10:00:00"',
      '"測定CH数",2',
      '"サンプリング周波数(Hz)",500',
      '"集録データ数/CH",2',
      '"CH名称","前",""',
      '"CH No",1,2',
      '"レンジ",5000,5000',
      '"単位","με","με"',
      '"校正係数",1.0,1.0',
      '"オフセット",0,0',
      '0.000,1.5,2.5',
      '0.002,3.5,4.5',
    ),
    data: { '前 [με]': [1.5, 3.5], 'CH2 [με]': [2.5, 4.5] },
    rate: 500,
  },
  'Yokogawa scope without times': {
    content: lines(
      '"Header Size",6',
      '"Model Name","DLM2000"',
      '"TraceName","CH1  ","CH2  ",',
      '"VUnit","V  ","A  ",',
      '"HResolution",8.000000E-07,8.000000E-07,',
      '"HUnit","s","s",',
      '"Time","12:33:56.1","12:33:56.1",',
      '',
      ',1.5E+00,-2.0E-03,',
      ',2.5E+00,-3.0E-03,',
    ),
    data: { 'CH1 [V]': [1.5, 2.5], 'CH2 [A]': [-0.002, -0.003] },
    rate: 1_250_000,
  },
  'Yokogawa recorder with tags and messages': {
    content: lines(
      'YREC',
      'Measure Data\tVersion 1.01.00',
      'Ch\t0001\t0002\tMessage',
      'Tag\t101  \tOil  \t',
      'Unit\tuST   \tdegC  \t',
      'Kind\tInst\tInst\tCount',
      'Sampling Data',
      '2026/03/04 10:00:00.000\t  1.5\t 20\t0',
      '2026/03/04 10:00:00.500\t  2.5\t 21\t1',
      'Message Data',
      '2026/03/04 10:00:00.500\t1\tKey',
    ),
    data: { '101 [uST]': [1.5, 2.5], '0002 Oil [degC]': [20, 21] },
    rate: 2,
  },
  'Keyence NR with elapsed time and a mark': {
    content: lines(
      '#BeginHeader,4',
      '波形名,,"",Rear',
      '単位,,N,V',
      '#EndHeader,日時(μs),(1)HA-V01,(1)HA-V02',
      '0日 00時00分00秒,998000,1.5,3',
      '0日 00時00分01秒,000000,2.5,4',
      '#BeginMark,3',
      '0日 00時00分01秒,000000,9,9',
      '#EndMark',
    ),
    data: { '(1)HA-V01 [N]': [1.5, 2.5], 'Rear [V]': [3, 4] },
    rate: 500,
  },
  'Tektronix with two waveforms side by side': {
    content: lines(
      '"Record Length",4,"Points",-2e-3,1,,"Record Length",4,"Points",-2e-3,5',
      '"Sample Interval",2e-3,s,0,2,,"Sample Interval",2e-3,s,0,6',
      'Source,CH1,,2e-3,3,,Source,CH2,,2e-3,7',
      'Vertical Units,Volts,,4e-3,4,,Vertical Units,A,,4e-3,8',
    ),
    data: { 'CH1 [V]': [1, 2, 3, 4], 'CH2 [A]': [5, 6, 7, 8] },
    rate: 500,
  },
  'Tektronix with its settings above': {
    content: lines(
      'Model,MDO3024',
      '',
      'Horizontal Units,s,',
      'Sample Interval,4e-03,',
      'Vertical Units,V,mV',
      'Vertical Scale,1,2',
      ',,',
      'Label,,',
      'TIME,CH1,CH2',
      '-4.0e-03,1.5,3',
      '0.0e+00,2.5,4',
    ),
    data: { 'CH1 [V]': [1.5, 2.5], 'CH2 [mV]': [3, 4] },
    rate: 250,
  },
  'a header that labels its rows': {
    content: lines('Signal name,Front,Rear', 'Sensor,SN 1,SN 2', 'Unit,kN,mm', '0.0,1.5,3', '0.1,2.5,4', '0.2,3.5,5'),
    data: { 'Front [kN]': [1.5, 2.5, 3.5], 'Rear [mm]': [3, 4, 5] },
    rate: 10,
  },
  'Graphtec GL': {
    content: lines(
      'Vendor,"GRAPHTEC Corporation"',
      'Model,"GL840"',
      'Sampling interval,500ms',
      'AMP settings',
      'CH,Signal name,Input,Range,Temp range,Filter,Span,,,Unit',
      'CH1,"Front",DC,1V,,Off,0.5,-0.5,,mV',
      'CH2,"CH 2",TEMP,,,Off,100,0,,degC',
      'Data',
      'Number,Date&Time,ms,CH1,CH2,Alarm1,AlarmOut',
      'NO.,Time,ms,mV,degC,A1234567890,A1234',
      '1,2026/10/01 09:00:30,0,+ 1.23,BURNOUT,LLLLLLLLLL,LLLL',
      '2,2026/10/01 09:00:30,500,- 0.50,+ 21.5,LLLLLLLLLL,LLLL',
      '3,2026/10/01 09:00:31,0,+++++++,+ 21.6,LLLLLLLLLL,LLLL',
    ),
    data: { 'Front [mV]': [1.23, -0.5, NaN], 'CH2 [degC]': [NaN, 21.5, 21.6] },
    rate: 2,
  },
  ZwickRoell: {
    content: windows(
      'windows-1252',
      ...tabbed(
        '"Prüfer"|"Meier"',
        '"Probendicke"|1.55|"mm"',
        '"Probenbreite"|20.04|"mm"',
        '"Messlänge"|80|"mm"',
        '"Prüfzeit"|"Standardkraft"|"Standardweg"',
        '"s"|"N"|"mm"',
        '0|1.5|0.01',
        '0.1|2.5|0.02',
      ),
    ),
    data: { 'Standardkraft [N]': [1.5, 2.5], 'Standardweg [mm]': [0.01, 0.02] },
    rate: 10,
  },
  'LVM in segments, with comments and a special block': {
    content: windows(
      'windows-1252',
      ...lvmHeader('No'),
      ...lvmSegment('|1,5|2|bump, left', '|3|'),
      '***Start_Special***',
      '\t8\t9',
      '***End_Special***',
      ...lvmSegment('|5|6'),
    ),
    data: { 'A [µm/m]': [1.5, 3, 5], 'B [N]': [2, NaN, 6] },
    rate: 100,
  },
  'LVM with an x column for each channel': {
    content: lines(
      ...lvmHeader('Multi'),
      ...tabbed(
        '',
        'Channels|2',
        'Delta_X|1||1',
        '***End_of_Header***',
        'X_Value|A|X_Value|B|Comment',
        '0|1|0|7',
        '0,25|2|0,5|8',
        '0,5|3||',
      ),
    ),
    data: { A: [1, 2, 3], B: [7, 8] },
    rate: 4,
  },
};
