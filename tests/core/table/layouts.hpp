#pragma once

#include <array>

#include "table/support.hpp"

namespace sundial::test {

/// Stacked tables, stamps that hold commas, and lines that are not cells, with made-up readings.
inline constexpr std::array kLayouts = {
    Case{"Actiware, whose statistics have dates where its epochs do", R"csv(
"Actiware Export File"
"Time Zone:","(UTC+01:00) Oslo"
"Time Zone Offset:","+02:00","hours:minutes"
"---- Statistics ----"
"Interval Type","Interval#","Start Date","Start Time","End Date","End Time","Duration","Avg White","Max White",
"","","","","","","(minutes)","(lux)","(lux)",
"REST","1","13/05/2021","22:00:00","14/05/2021","06:00:00","480.00","0.20","3.00",
"ACTIVE","1","14/05/2021","06:00:00","14/05/2021","22:30:00","990.00","410.00","9000.00",
"---- Marker/Score List ----"
"Line","Date","Time","Marker","Interval Status",
"2","13/05/2021","12:01:00","Marker!","ACTIVE",
"---- Epoch-by-Epoch Data ----"
"Column Title","Notes"
"Time:","Time (start of epoch)"
"Line","Date","Time","Activity","White Light","Interval Status",
"1","13/05/2021","12:00:00","12","150.00","ACTIVE",
"2","13/05/2021","12:01:00","40","160.00","ACTIVE",
"3","13/05/2021","12:02:00","7","170.50","ACTIVE",
)csv",
         "3 2021-05-13T12:02:00 zone 2 light5=170.5"},
    Case{"Daily figures above and below the readings", R"csv(
date,min temp,max temp
2021-05-12,3.0,9.0
time,temp,lux
2021-05-12 14:00,8.5,300
2021-05-12 14:10,8.0,310
2021-05-12 14:20,7.5,320
date,temp,lux
2021-05-12,8.0,310
)csv",
         "3 2021-05-12T14:20:00 light3=320 temp2=7.5"},
    Case{"A table of the battery, shaped like the readings", R"csv(
time,battery,signal
2021-05-12 12:00,3.3,-70
time,temp,lux
2021-05-12 14:00,8.5,300
2021-05-12 14:10,8.0,310
)csv",
         "2 2021-05-12T14:10:00 light3=310 temp2=8"},
    Case{"The logger's own row above its readings", R"csv(
name,serial,downloaded,temp_calibration
shed,1234,2021-06-01 09:00,0
time,temp
2021-05-12 14:00,8.5
2021-05-12 14:10,8.0
)csv",
         "2 2021-05-12T14:10:00 temp2=8"},
    Case{"Gains above a counter", R"csv(
channel,gain,offset,range
1,0.5,3,10
millis,temp,lux
1000,8.5,300
61000,8.0,310
)csv",
         "2 count 61000 light3=310 temp2=8"},
    Case{"Events between two downloads", R"csv(
time,temp,lux
2021-05-12 14:00,8.5,300
2021-05-12 14:10,8.0,310
time,event
2021-05-12 14:15,download
time,temp,lux
2021-05-12 14:20,7.5,320
)csv",
         "3 2021-05-12T14:20:00 light3=320 temp2=7.5"},
    Case{"Messages that look like headers", R"csv(
time,temp,lux
2021-05-12 14:00,8.5,300
2021-05-12 14:10,8.0,310
Time lost, retrying, wait
2021-05-12 14:20,7.5,320
Sensor down, retrying, wait
2021-05-12 14:30,failed,failed
2021-05-12 14:40,7.0,330
)csv",
         "5 2021-05-12T14:40:00 light3=330 temp2=7"},
    Case{"MicroPython, localtime", R"csv(
time,lux
(2021, 5, 12, 2, 3, 0, 2, 132),300
(2021, 5, 12, 2, 13, 0, 2, 132),310
)csv",
         "2 2021-05-12T02:13:00 light2=310"},
    Case{"MicroPython, RTC, with a last row that fits localtime too", R"csv(
time;lux
(2021, 5, 12, 2, 13, 53, 2, 7);1
(2021, 5, 12, 2, 13, 54, 2, 20);2
(2021, 5, 12, 2, 13, 55, 2, 41);3
(2021, 5, 12, 2, 13, 56, 2, 60);4
(2021, 5, 12, 2, 13, 57, 2, 75);5
(2021, 5, 12, 2, 13, 58, 2, 88);6
(2021, 5, 12, 2, 13, 59, 2, 93);7
(2021, 5, 12, 2, 14, 0, 2, 104);8
(2021, 5, 12, 2, 14, 1, 2, 112);9
(2021, 5, 12, 2, 14, 2, 2, 125);10
(2021, 5, 12, 2, 14, 3, 2, 132);11
)csv",
         "11 2021-05-12T14:03:02 light2=11"},
    Case{"MicroPython, RTC whose weekday was never set, between spaces", R"csv(
(2021, 5, 12, 0, 23, 53, 0, 0) lux=300
(2021, 5, 13, 0, 0, 3, 0, 0) lux=310
)csv",
         "2 2021-05-13T00:03:00 light2=310"},
    Case{"MicroPython, RTC without its brackets", R"csv(
2021,5,12,2,14,3,0,0,lux=300
2021,5,12,2,14,13,0,0,lux=310
2021,5,12,2,14,23,0,0,lux=320
)csv",
         "3 2021-05-12T14:23:00 light9=320"},
    Case{"MicroPython, a name for each number of the tuple", R"csv(
year,month,day,weekday,hour,minute,second,subsecond,lux
(2021, 5, 12, 2, 14, 3, 0, 0),300
(2021, 5, 12, 2, 15, 3, 0, 0),310
(2021, 5, 12, 2, 16, 3, 0, 0),320
)csv",
         "3 2021-05-12T16:03:00 light9=320"},
    Case{"Ordinal dates", R"csv(
time,lux
2020-366T23:53Z,300
2021-001T00:03Z,310
)csv",
         "2 2021-01-01T00:03:00 zone 0 light2=310"},
    Case{"Ordinal dates in one number with their times", R"csv(
time,lux
2021132235300,300
2021133000300.0,310
)csv",
         "2 2021-05-13T00:03:00 light2=310"},
    Case{"Ordinal dates to the minute, without a header", R"csv(
20211322343,lux=290
20211322353,lux=300
20211330003,lux=310
20211330013,lux=320
)csv",
         "4 2021-05-13T00:13:00 light2=320"},
    Case{"Ordinal dates as numbers, beside their times", R"csv(
date,time,lux
2021132,14:03,300
2021132,14:13,310
)csv",
         "2 2021-05-12T14:13:00 light3=310"},
    Case{"Unix milliseconds that start like ordinal dates", R"csv(
time,lux
2021132140000,300
2021132200000,310
2021132260000,320
)csv",
         "3 2034-01-17T17:37:40 zone 0 light2=320"},
    Case{"A counter that looks like ordinal dates", R"csv(
time,lux
202113200,300
202114200,310
202115200,320
)csv",
         "3 count 202115200 light2=320"},
    Case{"Samples numbered like ordinal dates", R"csv(
sample,time,lux
2021-001,2021-05-12 14:03,300
2021-002,2021-05-12 14:13,310
)csv",
         "2 2021-05-12T14:13:00 light3=310"},
    Case{"A comma in an unquoted date", R"csv(
time,temp,lux
May 12th, 2021 14:03,8.5,300
May 12th, 2021 14:13,8.0,310
)csv",
         "2 2021-05-12T14:13:00 light3=310 temp2=8"},
    Case{"Commas after an unquoted weekday and day", R"csv(
time,lux
Wednesday, May 12, 2021 2:03 PM,2021
Wednesday, May 12, 2021 2:13 PM,2022
)csv",
         "2 2021-05-12T14:13:00 light2=2022"},
    Case{"A comma in a date, under a header whose last column is never filled", R"csv(
date,time,lux,notes
,,lx,-
May 12, 2021,14:03,300
May 12, 2021,14:13,310
)csv",
         "2 2021-05-12T14:13:00 light3=310"},
    Case{"Commas in a stamp, under a header whose last columns are never filled", R"csv(
time,lux,notes,checked,by
Wed, May 12, 2021 14:03,300
Wed, May 12, 2021 14:13,310
)csv",
         "2 2021-05-12T14:13:00 light2=310"},
    Case{"A weekday with a column of its own", R"csv(
weekday,time,lux,notes
Wed,May 12, 2021 14:03,300
Wed,May 12, 2021 14:13,310
)csv",
         "2 2021-05-12T14:13:00 light3=310"},
    Case{"A year with a column of its own", R"csv(
day,year,time,lux
May 12,2021,14:03,300
May 12,2021,14:13,310
)csv",
         "2 2021-05-12T14:13:00 light4=310"},
    Case{"JSON lines", R"csv(
{"ts": 1620828180, "lux": 300}
{"lux": 310, "temp": 8.50, "ts": 1620828780}
)csv",
         "2 2021-05-12T14:13:00 zone 0 light2=310 temp3=8.5"},
    Case{"Python's dictionaries", R"csv(
{'time': (2021, 5, 12, 2, 14, 3, 0, 0), 'lux': None}
{'time': (2021, 5, 12, 2, 14, 13, 0, 0), 'lux': 310}
)csv",
         "2 2021-05-12T14:13:00 light2=310"},
    Case{"Serial monitor, with a header", R"csv(
23:52:58.001 -> Starting, please wait
23:52:59.010 -> temp,lux,pressure
23:53:00.123 -> 21,5,1013
00:03:00.123 -> 21,6,1013
)csv",
         "2 count 86580 light3=6 temp2=21 pressure4=1013"},
    Case{"Serial monitor, a line for each sensor", R"csv(
14:03:00.123 -> Lux 300
14:03:00.160 -> Temperature = 50 *F
14:03:00.160 ->
14:13:00.123 -> Lux 310
14:13:00.160 -> Temperature = 68 *F
)csv",
         "4 count 51180 light2=nan temp3=20"},
    Case{"Serial monitor, of a sketch with a clock", R"csv(
09:00:00.123 -> Time: 2021/5/12 14:03:00, Light level: 300 lx
09:10:00.123 -> Time: 2021/5/12 14:13:00, Light level: 310 lx
)csv",
         "2 2021-05-12T14:13:00 light4=310"},
    Case{"Serial monitor, with a comma in the date", R"csv(
09:00:00.123 -> May 12, 2021 2:03:00 PM, Lux: 300, Temp: 8.5
09:10:00.123 -> May 12, 2021 2:13:00 PM, Lux: 310, Temp: 8
)csv",
         "2 2021-05-12T14:13:00 light3=310 temp4=8"},
    Case{"Serial monitor, with JSON", R"csv(
09:00:00.123 -> {"time": "2021-05-12 14:03:00", "lux": 300}
09:10:00.123 -> {"time": "2021-05-12 14:13:00", "lux": 310}
)csv",
         "2 2021-05-12T14:13:00 light3=310"},
    Case{"Serial monitor, with RTClib's date on a line of its own", R"csv(
09:00:00.123 -> 2021/5/12 (Wednesday) 14:3:0
09:00:00.156 -> Lux: 300
09:00:00.190 -> Temp: 8.5
09:10:00.123 -> 2021/5/12 (Wednesday) 14:13:0
09:10:00.156 -> Lux: 310
09:10:00.190 -> Temp: 8
)csv",
         "2 2021-05-12T14:13:00 light3=310 temp4=8"},
    Case{"Serial monitor, with C's time on a line of its own", R"csv(
09:00:00.123 -> Wed May 12 14:03:00 2021
09:00:00.156 -> Lux: 300
09:10:00.123 -> Wed May 12 14:13:00 2021
09:10:00.156 -> Lux: 310
)csv",
         "2 2021-05-12T14:13:00 light3=310"},
    Case{"A sketch's lines, with a message between a time and its reading", R"csv(2021-05-12T14:03:00
Reading the sensor...
Lux: 300
2021-05-12T14:13:00
Reading the sensor...
Lux: 310
2021-05-12T14:23:00
Reading the sensor...
Lux: 320
)csv",
         "3 2021-05-12T14:23:00 light2=320"},
    Case{"Downloads between spaces, with a column put in", R"csv(
time lux
2021-05-12T14:03 300
time batt lux
2021-05-12T14:13 3.3 310
)csv",
         "2 2021-05-12T14:13:00 light2=310"},
    Case{"JSON lines, with inner objects", R"csv(
{"ts": "2021-05-12T14:03:00", "data": {"lux": 300}, "air": {"temp": 8.5}}
{"ts": "2021-05-12T14:13:00", "data": {"lux": 310}, "air": {"temp": 8}}
)csv",
         "2 2021-05-12T14:13:00 light2=310 temp3=8"},
};

}  // namespace sundial::test
